//! The words and forms in which people name a table's columns.

/// How surely two names are those of an edge's ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    /// Words that mean nothing else: `source` and `target`, `FromNodeId` and `ToNodeId`.
    Plain,
    /// Two words that belong together: `parent` and `child`, `origin city` and `destination city`.
    Words,
    /// One stem that is numbered or lettered, as vertices may be too: `Gene1` and `Gene2`, `u` and `v`.
    Form,
}

/// Two columns that are named like the ends of an edge.
#[derive(Clone, Copy, Debug)]
pub struct NamedPair {
    pub tail: usize,
    pub head: usize,
    pub naming: Naming,
}

const TAILS: &str = "source src from origin";
const HEADS: &str = "target dst dest destination tgt to";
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

/// Roles that belong together. The earlier column is the tail, whichever it is.
const ROLES: &str = "parent/child follower/followee follower/followed follower/following citing/cited citer/cited \
    bait/prey predator/prey subject/object ego/alter winner/loser buyer/seller employee/manager employee/boss \
    predecessor/successor regulator/target tf/target ligand/receptor exporter/importer lender/borrower \
    payer/payee supplier/customer home/away row/col row/column left/right first/second in/out presynaptic/postsynaptic \
    upstream/downstream user/friend person/friend node/neighbor node/neighbour package/dependency id/parent \
    id/manager tf/gene mirna/gene student/friend name/friend person/knows mentor/mentee advisor/advisee advisor/student \
    teacher/student supervisor/employee employee/supervisor doctor/patient donor/recipient investor/company \
    creditor/debtor attacker/defender attacker/victim host/guest host/parasite plant/pollinator husband/wife \
    cause/effect client/server inviter/invitee referrer/referee course/prerequisite task/dependency";

const MARKS: &str = "1/2 a/b 0/1 i/j u/v";
const LETTERS: &str = "a/b i/j u/v x/y s/t";

/// What else stands above columns of things, and of the values of an edge.
const THINGS: &str = "user item actor movie film author paper person people gene drug disease product customer member \
    group city country airport station character word term tag page company team player student course species \
    label key index entity account package module compound event task job step service employee";
/// What a vertex's neighbours are called, in one column or in numbered ones.
const NEIGHBOURS: &str = "friend friends neighbor neighbors neighbour neighbours contact contacts connection connections \
    child children parent parents dependency dependencies dependson deps requires imports prerequisites predecessors \
    successors follows knows adjacent choice";
const TIMES: &str = "t ts time timestamp timestep step tick frame second seconds day week month year date";
const VALUES: &str = "weight value cost length distance count score rating timestamp time date year type relation \
    relationship interaction capacity amount duration frequency strength sign";

fn has(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

fn has_pair(list: &str, one: &str, other: &str) -> bool {
    list.split_ascii_whitespace().any(|pair| pair.split_once('/') == Some((one, other)))
}

/// The words of a name in lower case, without what is in brackets: `:START_ID(Person)` is start, id.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars().take_while(|&c| c != '(').take(80) {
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

/// Whether `name` is one of `ends`, alone or with a noun such as id. `bound` needs the noun.
fn is_plain_end(name: &str, ends: &str, bound: &str) -> bool {
    let has_noun = |end: &str| {
        [name.strip_prefix(end), name.strip_suffix(end)].into_iter().flatten().any(|noun| has(NOUNS, noun))
    };
    has_noun(bound) || ends.split(' ').any(|end| name == end || has_noun(end))
}

/// How two names pair up, and whether they also say which is the tail.
fn naming(tail: &[String], head: &[String]) -> Option<(Naming, bool)> {
    let (whole_tail, whole_head) = (tail.concat(), head.concat());
    let stem = |marks: [char; 2]| {
        whole_tail.strip_suffix(marks[0]).filter(|&stem| Some(stem) == whole_head.strip_suffix(marks[1]))
    };
    let stem = stem(['1', '2']).or(stem(['a', 'b']));
    if is_plain_end(&whole_tail, TAILS, "start") && is_plain_end(&whole_head, HEADS, "end")
        || stem.is_some_and(|stem| has(NOUNS, stem))
    {
        return Some((Naming::Plain, true));
    }
    let without_nouns = |words: &[String]| -> Vec<String> {
        words.iter().filter(|word| words.len() == 1 || !has("id name", word)).cloned().collect()
    };
    let are_alike = tail.len() == head.len();
    let (tail, head) = (without_nouns(tail), without_nouns(head));
    // `source airport` goes with `destination airport`, and not with `destination airport id`.
    if !are_alike && tail.len() > 1 {
        return None;
    }
    let mut differing = tail.iter().zip(&head).filter(|(one, other)| one != other);
    let (one, other) = differing.next().filter(|_| tail.len() == head.len() && differing.next().is_none())?;
    if (has(TAILS, one) || has(OTHER_TAILS, one)) && (has(HEADS, other) || has(OTHER_HEADS, other)) {
        Some((Naming::Words, has(TAILS, one) || has(HEADS, other) || tail.len() > 1))
    } else if has_pair(ROLES, one, other) {
        Some((Naming::Words, false))
    } else {
        let has_stem = tail.iter().any(|word| word != one && word.starts_with(char::is_alphabetic));
        let is_form = if has_stem {
            has_pair(MARKS, one, other)
        } else {
            tail.len() == 1 && has_pair(LETTERS, one, other)
        };
        (is_form || stem.is_some_and(|stem| has(THINGS, stem))).then_some((Naming::Form, false))
    }
}

/// Every two of `names` that are named like the ends of an edge. The surest come first, and of
/// `source_name` and `source` the plainer.
pub fn named_pairs(names: &[&str]) -> Vec<NamedPair> {
    const MOST_COLUMNS: usize = 100;
    let words: Vec<Vec<String>> = names.iter().take(MOST_COLUMNS).map(|name| words(name)).collect();
    let columns = (0..words.len()).filter(|&column| names[column].contains(char::is_alphabetic));
    let mut pairs = Vec::new();
    for (tail, head) in columns.clone().flat_map(|tail| columns.clone().map(move |head| (tail, head))) {
        match (tail != head).then(|| naming(&words[tail], &words[head])).flatten() {
            Some((naming, true)) => pairs.push(NamedPair { tail, head, naming }),
            Some((naming, false)) => {
                pairs.push(NamedPair { tail: tail.min(head), head: tail.max(head), naming })
            }
            None => {}
        }
    }
    // Beside `start_id`, `end_name` goes with `start_name`.
    let noun = |column: usize| words[column].iter().find(|word| has("id name", word));
    let is_even = |pair: &NamedPair| noun(pair.tail) == noun(pair.head);
    let taken: Vec<usize> =
        pairs.iter().filter(|pair| is_even(pair)).flat_map(|pair| [pair.tail, pair.head]).collect();
    pairs.retain(|pair| is_even(pair) || !(taken.contains(&pair.tail) && taken.contains(&pair.head)));
    let length = |pair: &NamedPair| names[pair.tail].len() + names[pair.head].len();
    pairs.sort_by_key(|pair| (pair.naming, if pair.naming == Naming::Plain { length(pair) } else { 0 }));
    pairs
}

/// Whether `name` is made of words that stand above columns.
pub fn is_column_word(name: &str) -> bool {
    let words = words(name);
    let whole = words.concat();
    let is_known = |word: &String| [TAILS, HEADS, NOUNS, THINGS, VALUES].iter().any(|list| has(list, word));
    !words.is_empty() && words.iter().all(is_known)
        || is_plain_end(&whole, TAILS, "start")
        || is_plain_end(&whole, HEADS, "end")
        || whole.strip_suffix(['1', '2', 'a', 'b']).is_some_and(|stem| has(NOUNS, stem))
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
    has(TIMES, &words(name).concat())
}

/// Whether `name` may be where a range starts or ends, as well as an edge.
pub fn names_a_bound(name: &str) -> bool {
    has("start begin from first von van end finish to last", &words(name).concat())
}

/// Whether `name` is that of a vertex's neighbours, or of one by its number.
pub fn names_neighbours(name: &str) -> bool {
    has(NEIGHBOURS, words(name).concat().trim_end_matches(|c: char| c.is_ascii_digit()))
}

/// Whether `names` stand above a vertex and its neighbours, as `name,friend1,friend2` do.
pub fn heads_neighbours(names: &[&str]) -> bool {
    let [vertex, first, others @ ..] = names else { return false };
    is_column_word(vertex)
        && names_neighbours(first)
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
    ["", "unnamed0", "index", "no", "nr", "edge", "edgeid", "eid", "rowid", "level0"]
        .contains(&words(name).concat().as_str())
        || name == "...1"
}

/// `name` with all digits alike, and a single letter as any other. Vertices of one graph share it.
pub fn form_of(name: &str) -> String {
    let form = |word: String| {
        if word.chars().count() == 1 || word.starts_with(|c: char| c.is_ascii_digit()) {
            "_".into()
        } else {
            word
        }
    };
    words(name).into_iter().map(form).collect()
}
