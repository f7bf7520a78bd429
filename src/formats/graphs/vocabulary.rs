//! The words and forms in which people name a table's columns, or the keys of records.
//!
//! A name is split into lower-case words, which are looked up in the lists below. In a list, spaces separate
//! the entries, and `/` separates the words within an entry.

/// How surely two names are those of an edge's ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    /// Words that mean nothing else: `source` and `target`, `FromNodeId` and `ToNodeId`.
    Plain,
    /// Two words that belong together: `parent` and `child`, `origin city` and `destination city`.
    Words,
    /// One stem with two numbers or letters: `Gene1` and `Gene2`, `u` and `v`. This is the weakest sign,
    /// since vertices are often named so too.
    Form,
}

/// Two columns that are named like the ends of an edge.
#[derive(Clone, Copy, Debug)]
pub struct NamedPair {
    /// The columns of the tail and the head, in the order in which the words are usually said.
    pub by_words: [usize; 2],
    pub naming: Naming,
    /// Whether the words leave it open which way an arc runs, as parent and child do.
    is_open: bool,
}

impl NamedPair {
    /// The columns of the tail and the head. Where the words give no direction, the earlier column is the
    /// tail.
    pub fn columns(&self) -> [usize; 2] {
        let [tail, head] = self.by_words;
        if self.is_open { [tail.min(head), tail.max(head)] } else { self.by_words }
    }

    /// The earlier of the two columns.
    pub fn first(&self) -> usize {
        self.by_words[0].min(self.by_words[1])
    }
}

/// The plain words for an arc's tail. `HEADS` has those for its head.
const TAILS: &str = "source src from origin";
const HEADS: &str = "target dst dest destination tgt to";
/// Words for a vertex that may be joined to a word for an end, as in `source_id`.
const NOUNS: &str = "node nodeid vertex vertexid id name protein nodename";

/// More words for where an arc starts and ends.
const OTHER_TAILS: &str = "start begin orig sender caller tail departure dep pre von quelle origen origem van \
    départ depart origine expéditeur émetteur absender desde remitente emisor remetente partenza mittente sorgente bron \
    afzender från källa avsändare fra kilde lähde lähettäjä mistä kaynak gönderen nadawca źródło skąd od zdroj odkud \
    forrás honnan sursa sumber dari откуда источник отправитель от звідки джерело από πηγή \
    起点 起點 始点 源 源节点 来源 发送者 送信者 送信元 出発 출발 발신자";
const OTHER_HEADS: &str = "end finish trg receiver recipient callee head arrival arr post nach ziel destino cible naar \
    arrivée arrivee destinataire récepteur empfänger hasta destinatario destinatário receptor alvo arrivo destinazione doel \
    ontvanger till mål mottagare til kohde vastaanottaja mihin hedef alıcı odbiorca cel dokąd do cíl kam \
    cél hová destinatie tujuan ke куда цель получатель кому куди ціль προς στόχος \
    终点 終點 終点 目标 目标节点 接收者 受信者 送信先 宛先 到着 도착 수신자";

/// Pairs of roles that give an arc's direction: the first role acts on the second, or comes before it.
const ONE_WAY_ROLES: &str = "send/receive follower/followee follower/followed follower/following citing/cited \
    citer/cited payer/payee inviter/invitee referrer/referee predecessor/successor presynaptic/postsynaptic \
    upstream/downstream cause/effect exporter/importer donor/recipient regulator/target tf/target \
    attacker/defender attacker/victim subject/object base/quote";
/// Roles that belong together, and leave it open which way an arc runs.
const OPEN_ROLES: &str = "parent/child bait/prey predator/prey ego/alter winner/loser buyer/seller employee/manager \
    employee/boss ligand/receptor lender/borrower supplier/customer home/away row/col row/column left/right \
    first/second in/out user/friend person/friend node/neighbor node/neighbour package/dependency id/parent \
    id/manager tf/gene mirna/gene student/friend name/friend person/knows mentor/mentee advisor/advisee advisor/student \
    teacher/student supervisor/employee doctor/patient investor/company creditor/debtor host/guest host/parasite \
    plant/pollinator husband/wife client/server course/prerequisite task/dependency";

/// What tells two ends apart beside a common stem, as in `gene_1` and `gene_2`.
const MARKS: &str = "1/2 a/b 0/1 i/j u/v";
/// Letters that name two ends without any stem.
const LETTERS: &str = "a/b i/j u/v x/y s/t";

/// The kinds of things that a table relates. The words of one entry can name the same things.
const KINDS: &str = "user/actor/author/person/people/customer/member/character/player/student/employee/worker/account/\
    emp/staff/boss/nurse/doctor/patient/teacher/driver/pilot/volunteer/applicant/candidate/director/legislator/artist \
    item/product movie/film paper/publication/article gene/protein drug/compound disease group/team/club city country \
    airport station word/term/tag page company course/class species package/module/repository/repo event \
    job/task/step/service book/comic song/track skill project order shift machine school hospital ward route flight \
    board committee meeting language question bill topic genre category card device recipe ingredient";
const OTHER_THINGS: &str = "label key index entity";
/// What a vertex's neighbours are called, in one column or in numbered ones.
const NEIGHBOURS: &str = "friend friends neighbor neighbors neighbour neighbours contact contacts connection connections \
    child children parent parents dependency dependencies dependson deps requires imports prerequisites predecessors \
    successors follows knows adjacent choice";
/// Words that name a thing by its relation to another, and so do not tell its kind.
const RELATIVES: &str = "predecessor successor ancestor descendant prerequisite prereq reference referrer other next previous related";
const TIMES: &str = "t ts time timestamp timestep step tick frame second seconds day week month year date";
const VALUES: &str = "weight value cost length distance count score rating timestamp time date year type relation \
    relationship interaction capacity amount duration frequency strength sign";
const TOTALS: &str = "total totals sum all grandtotal rowtotal columntotal degree summe gesamt totale σ";

fn has(list: &str, word: &str) -> bool {
    !word.is_empty() && list.split([' ', '/']).any(|known| known == word)
}

fn has_pair(list: &str, one: &str, other: &str) -> bool {
    list.split(' ').any(|pair| pair.split_once('/') == Some((one, other)))
}

fn is_thing(word: &str) -> bool {
    has(KINDS, word) || has(KINDS, word.trim_end_matches('s')) || has(OTHER_THINGS, word)
}

/// The words of a name in lower case. What stands in brackets counts only if it says which end this is, or if
/// nothing stands before it. So `:START_ID(Person)` is start, id, and `Station (to)` is station, to.
fn words(name: &str) -> Vec<String> {
    let (outer, inner) = name.split_once('(').unwrap_or((name, ""));
    let (mut words, inner) = (split_words(outer), split_words(inner));
    if words.is_empty() || matches!(&inner[..], [end] if has(TAILS, end) || has(HEADS, end)) {
        words.extend(inner);
    }
    words
}

/// Splits `name` at punctuation, between letters and digits, and at the capitals of camel case.
fn split_words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars().take(80) {
        let starts_word = !before.is_alphanumeric()
            || c.is_ascii_digit() != before.is_ascii_digit()
            || c.is_uppercase() && before.is_lowercase();
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if !starts_word => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        before = c;
    }
    words
}

/// `name` in lower case and as one word: `Is_Directed` is `isdirected`.
pub fn one_word(name: &str) -> String {
    words(name).concat()
}

/// Whether `name` is one of `ends`, alone or with a noun such as id. The word `bound` (start or end) counts
/// only with a noun, since alone it may be the bound of a range.
fn is_plain_end(name: &str, ends: &str, bound: &str) -> bool {
    let has_noun = |end: &str| {
        [name.strip_prefix(end), name.strip_suffix(end)].into_iter().flatten().any(|noun| has(NOUNS, noun))
    };
    has_noun(bound) || ends.split(' ').any(|end| name == end || has_noun(end))
}

/// A column's name, taken apart once for all the pairs that it is tried in.
struct Name {
    words: Vec<String>,
    whole: String,
    is_plain_tail: bool,
    is_plain_head: bool,
}

impl Name {
    fn of(name: &str) -> Self {
        let words = words(name);
        let whole = words.concat();
        let (is_plain_tail, is_plain_head) =
            (is_plain_end(&whole, TAILS, "start"), is_plain_end(&whole, HEADS, "end"));
        Self { words, whole, is_plain_tail, is_plain_head }
    }

    /// The word `id` or `name`, if the name has either.
    fn noun(&self) -> Option<&String> {
        self.words.iter().find(|word| has("id name", word))
    }

    /// The words other than `id` and `name`. A name of one word keeps that word.
    fn without_nouns(&self) -> Vec<&str> {
        self.words
            .iter()
            .map(String::as_str)
            .filter(|word| self.words.len() == 1 || !has("id name", word))
            .collect()
    }
}

/// The two columns `by_words` as a pair, if their `names` are those of a tail and a head, in that order.
fn pair(names: &[Name], by_words: [usize; 2]) -> Option<NamedPair> {
    let [tail, head] = by_words.map(|column| &names[column]);
    let named = |naming, is_open| Some(NamedPair { by_words, naming, is_open });
    let stem = |[one, other]: [char; 2]| {
        tail.whole.strip_suffix(one).filter(|&stem| Some(stem) == head.whole.strip_suffix(other))
    };
    let stem = stem(['1', '2']).or(stem(['a', 'b']));
    // Where `id3` follows, `id1` and `id2` are only the first of many.
    let goes_on = |stem: &str| names.iter().any(|name| name.whole.strip_prefix(stem) == Some("3"));
    if tail.is_plain_tail && head.is_plain_head || stem.is_some_and(|stem| has(NOUNS, stem) && !goes_on(stem))
    {
        return named(Naming::Plain, false);
    }
    let are_alike = tail.words.len() == head.words.len();
    let (tail, head) = (tail.without_nouns(), head.without_nouns());
    // `source airport` goes with `destination airport`, and not with `destination airport id`.
    if tail.len() != head.len() || !are_alike && tail.len() > 1 {
        return None;
    }
    // The two names must differ in exactly one word, and that word decides.
    let mut differing = tail.iter().zip(&head).filter(|(one, other)| one != other);
    let (&one, &other) = differing.next().filter(|_| differing.next().is_none())?;
    if (has(TAILS, one) || has(OTHER_TAILS, one)) && (has(HEADS, other) || has(OTHER_HEADS, other)) {
        // In a graph an arc runs from its tail, and in a knowledge base from its head.
        named(Naming::Words, [one, other] == ["tail", "head"] && tail.len() == 1)
    } else if has_pair(ONE_WAY_ROLES, one, other) {
        named(Naming::Words, false)
    } else if has_pair(OPEN_ROLES, one, other) {
        named(Naming::Words, true)
    } else {
        let has_stem = tail.iter().any(|&word| word != one && word.starts_with(char::is_alphabetic));
        let is_form = if has_stem {
            has_pair(MARKS, one, other)
        } else {
            tail.len() == 1 && has_pair(LETTERS, one, other)
        };
        named(Naming::Form, true)
            .filter(|_| is_form || stem.is_some_and(|stem| is_thing(stem) || has(NOUNS, stem)))
    }
}

/// Every two of `names` that are named like the ends of an edge, the surest first. Among pairs with plain
/// words, `source` and `target` come first, and shorter names before longer ones such as `source_name`.
pub fn named_pairs(names: &[&str]) -> Vec<NamedPair> {
    const MOST_COLUMNS: usize = 100;
    let parsed: Vec<Name> = names.iter().take(MOST_COLUMNS).map(|name| Name::of(name)).collect();
    let columns = (0..parsed.len()).filter(|&column| names[column].contains(char::is_alphabetic));
    let both = columns.clone().flat_map(|tail| columns.clone().map(move |head| [tail, head]));
    let mut pairs: Vec<NamedPair> =
        both.filter(|[tail, head]| tail != head).filter_map(|both| pair(&parsed, both)).collect();
    // A pair with different nouns is dropped if both its columns have a better partner: beside `start_id` and
    // `end_id`, `end_name` goes only with `start_name`.
    let is_even = |pair: &NamedPair| parsed[pair.by_words[0]].noun() == parsed[pair.by_words[1]].noun();
    let taken: Vec<usize> =
        pairs.iter().filter(|pair| is_even(pair)).flat_map(|pair| pair.by_words).collect();
    pairs.retain(|pair| is_even(pair) || !pair.by_words.iter().all(|column| taken.contains(column)));
    pairs.sort_by_key(|pair| {
        let [tail, head] = pair.by_words.map(|column| &*parsed[column].whole);
        // A bare word paired with a longer name ranks last: beside `src_id` and `dst_id`, a `from` is more
        // likely the start of a period.
        let is_mixed = has(TAILS, tail) != has(HEADS, head);
        let length: usize = pair.by_words.iter().map(|&column| names[column].len()).sum();
        (
            pair.naming,
            (pair.naming == Naming::Plain).then_some((
                is_mixed,
                [tail, head] != ["source", "target"],
                length,
            )),
        )
    });
    pairs
}

/// The columns of the tail and the head, if their names are `Naming::Plain`.
pub fn plain_ends(names: &[&str]) -> Option<[usize; 2]> {
    named_pairs(names).first().filter(|pair| pair.naming == Naming::Plain).map(NamedPair::columns)
}

/// The positions of the tail and the head among the `keys` of a record, if they have names that programs give
/// to ends. Fewer names count than in a header, since these keys also tell a graph from any other document.
pub fn usual_ends(keys: &[&str]) -> Option<[usize; 2]> {
    let by_words = || {
        let stems: Vec<String> = keys.iter().map(|key| one_word(key)).collect();
        let find = |word: &str| {
            let is_it = |stem: &String| {
                [stem.strip_prefix(word), stem.strip_suffix(word)]
                    .iter()
                    .flatten()
                    .any(|noun| noun.is_empty() || has(NOUNS, noun))
            };
            stems.iter().position(is_it)
        };
        let pairs = [["tail", "head"], ["parent", "child"], ["u", "v"], ["v", "w"]];
        pairs.into_iter().find_map(|[tail, head]| Some([find(tail)?, find(head)?]))
    };
    plain_ends(keys).or_else(by_words)
}

/// Whether `name` is made of words that are usual in a header, such as `user_id` or `weight`.
pub fn is_column_word(name: &str) -> bool {
    let name = Name::of(name);
    let is_known =
        |word: &String| is_thing(word) || [TAILS, HEADS, NOUNS, VALUES].iter().any(|list| has(list, word));
    !name.words.is_empty() && name.words.iter().all(is_known)
        || name.is_plain_tail
        || name.is_plain_head
        || name.whole.strip_suffix(['1', '2', 'a', 'b']).is_some_and(|stem| has(NOUNS, stem))
}

/// Whether the two `names` stand for different kinds of thing, as `user_id` and `movie_id` do.
pub fn names_two_kinds(names: [&str; 2]) -> bool {
    let [Some(one), Some(other)] = names.map(kind_of) else { return false };
    let are_ends =
        named_pairs(&names).first().is_some_and(|pair| !pair.is_open || pair.naming == Naming::Form);
    // `parent_post_id` is a `post_id` too.
    one != other && !are_ends && !one.ends_with(&other) && !other.ends_with(&one)
}

/// Whether the first of the `names` stands for groups, and the second for people.
pub fn names_groups_first(names: [&str; 2]) -> bool {
    names.map(kind_of) == ["group", "user"].map(|kind| Some(kind.into()))
}

/// The kind of thing that a column of this `name` holds, as the first word of its entry in `KINDS`:
/// `author_id` gives `user`. An unknown word counts as a kind only before `id`.
fn kind_of(name: &str) -> Option<String> {
    let whole = one_word(name);
    let before_id = whole.strip_suffix("id").filter(|stem| stem.len() > 2 && names_an_id(name));
    let stems =
        [Some(&*whole), whole.strip_suffix("id"), whole.strip_suffix("name"), whole.strip_suffix('s')];
    let last_word = Name::of(name).without_nouns().last().map(|word| word.to_string());
    let mut stems = stems.into_iter().flatten().chain(before_id.and(last_word.as_deref()));
    if let Some(kind) = stems.find_map(|stem| KINDS.split(' ').find(|kind| has(kind, stem))) {
        return kind.split('/').next().map(String::from);
    }
    // A thing of any kind may be a parent or a successor, but a manager or a trustee is a person.
    let is_relative = |stem: &str| [NEIGHBOURS, RELATIVES, NOUNS].iter().any(|list| has(list, stem));
    let is_person = |stem: &str| ["er", "or", "ee"].iter().any(|ending| stem.ends_with(ending));
    before_id.filter(|stem| !is_relative(stem)).map(|stem| if is_person(stem) { "user" } else { stem }.into())
}

/// Whether `name` is that of an edge's value.
pub fn names_a_value(name: &str) -> bool {
    words(name).last().is_some_and(|word| has(VALUES, word))
}

/// Whether `name` is that of something that adds up along a path.
pub fn names_a_cost(name: &str) -> bool {
    words(name).iter().any(|word| has("weight cost length len distance dist price fare toll duration", word))
}

/// Whether `name` is that of a number such as `year_from` or `score2`, which no vertex is.
pub fn names_a_measure(name: &str) -> bool {
    let words = words(name);
    words.iter().any(|word| has(VALUES, word) || has("age price", word))
        && !words.iter().any(|word| has(NOUNS, word))
}

pub fn names_a_time(name: &str) -> bool {
    has(TIMES, &one_word(name))
}

/// Whether `name` is that of a part of a person's name.
pub fn names_a_forename_or_surname(name: &str) -> bool {
    has("firstname lastname givenname familyname forename surname fname lname", &one_word(name))
}

/// Whether `name` may be where a range starts or ends, as well as an edge.
pub fn names_a_bound(name: &str) -> bool {
    has("start begin from first von van end finish to last", &one_word(name))
}

/// Whether `name` is what a spreadsheet calls a row or a column of sums.
pub fn names_a_total(name: &str) -> bool {
    has(TOTALS, &one_word(name))
}

/// Whether `name` is a word for a vertex's neighbours, perhaps with a number: `friends`, `friend2`.
pub fn names_neighbours(name: &str) -> bool {
    has(NEIGHBOURS, &stem_of(name))
}

/// `name` as one word, without the digits at its end.
fn stem_of(name: &str) -> String {
    one_word(name).trim_end_matches(|c: char| c.is_ascii_digit()).into()
}

/// Whether `names` are the header of a vertex and its neighbours, as `name,friend1,friend2` are. Numbered
/// columns of an unknown word count too. Those of a known word do not: `gene1,gene2` are the ends of an edge.
pub fn heads_neighbours(names: &[&str]) -> bool {
    let [vertex, first, others @ ..] = names else { return false };
    let stem = stem_of(first);
    let is_series = !others.is_empty() && stem.len() > 3 && stem != one_word(first) && !is_column_word(&stem);
    is_column_word(vertex)
        && (names_neighbours(first) || is_series)
        && others.iter().all(|name| form_of(name) == form_of(first))
}

/// Whether `name` is that of an id, a key or a row number, which is never a weight.
pub fn names_an_id(name: &str) -> bool {
    let is_id =
        |word: &String| has("id ids key idx uid suid uuid guid gvid osmid fid objectid row rownum", word);
    // A name without words may be a unit, such as `€`.
    words(name).last().map_or(name == "#", |last| is_id(last) || names_row_numbers(name))
}

/// Whether `name` is what programs write above row numbers, and never above vertices.
pub fn names_row_numbers(name: &str) -> bool {
    let word = one_word(name);
    word.is_empty() || has("unnamed0 index no nr edge edgeid eid rowid level0", &word) || name == "...1"
}

/// `name` with `_` for each number and single letter, so `node1` and `Node B` both give `node_`. The vertices
/// of one graph often have the same form.
pub fn form_of(name: &str) -> String {
    let is_mark = |word: &str| word.chars().count() == 1 || word.starts_with(|c: char| c.is_ascii_digit());
    words(name).into_iter().map(|word| if is_mark(&word) { "_".into() } else { word }).collect()
}
