//! The attributes of vertices, of which a weight, a name and a label are kept.

use super::escape::{EXACT_NAME_KEY, unescaped};
use super::fault::{Fault, Parsed, Place};
use super::numbers::{LongWeight, WeightReader};
use super::options::Options;
use super::scan::{is_any, past_limit};
use crate::formats::message::message;
use crate::formats::{EdgeWeightChoice, Note, Remedy};
use crate::graph::{NameIndex, Names, Repeated};
use crate::limits;
use crate::text::{counted, quoted, suggestion};
use crate::weight::{Weight, Weights, WeightsTooWide};

/// The weights, names and labels that the file has given its vertices so far. A later value replaces an
/// earlier one.
pub struct Attributes<'t> {
    weight_key: Key<'t>,
    name_key: Key<'t>,
    /// The first few attribute keys of the file, to list in the error if a key that the user named never
    /// occurs.
    keys: Vec<String>,
    /// Whether some vertex has an attribute `weight`, while the user named no weight key.
    has_unused_weights: bool,
    /// The weight of a vertex that the file gives none.
    usual_weight: Weight,
    reader: WeightReader,
    weights: Vec<Option<Weight>>,
    /// The texts of all names and labels. `names` and `labels` hold indices into it.
    texts: Names,
    text_bytes: u64,
    /// For each vertex, the index of its name in `texts`, and where that name was written.
    names: Vec<Option<(u32, Place)>>,
    labels: Vec<Option<u32>>,
}

/// The finished names, labels and weights of the vertices.
pub struct Described {
    pub names: Names,
    pub labels: Names,
    pub weights: VertexWeights,
}

/// The weights of the vertices, before they are put on one scale.
pub struct VertexWeights {
    /// The weight that the file gives each vertex. The list may end before the last vertex.
    pub given: Vec<Option<Weight>>,
    /// The weight of a vertex that the file gives none: 0 or 1.
    pub usual: Weight,
    pub largest_long: Option<LongWeight>,
}

impl VertexWeights {
    /// The weights of the first `count` vertices.
    pub fn iter(&self, count: usize) -> impl Iterator<Item = Weight> + Clone {
        (0..count).map(|vertex| self.given.get(vertex).copied().flatten().unwrap_or(self.usual))
    }

    /// Replaces a vertex's weight wherever `other` gives that vertex one.
    pub fn overrule(&mut self, other: Self) {
        self.given.resize(other.given.len(), None);
        self.given.iter_mut().zip(other.given).for_each(|(own, other)| *own = other.or(*own));
        self.largest_long = [self.largest_long.take(), other.largest_long]
            .into_iter()
            .flatten()
            .max_by_key(|long| long.weight.magnitude());
    }

    pub fn round(&mut self, places: i32) {
        self.given.iter_mut().flatten().for_each(|weight| *weight = weight.rounded(places));
    }

    pub fn on_one_scale(&self, count: usize) -> Result<Weights, WeightsTooWide> {
        match self.usual {
            _ if !self.given.is_empty() => Weights::new(self.iter(count)),
            Weight::ONE => Ok(Weights::ones(count)),
            _ => Ok(Weights::zeros(count)),
        }
    }
}

/// An attribute key that the user asked for. It matches in any letter case until the exact spelling occurs,
/// and from then on only exactly.
struct Key<'t> {
    wanted: Option<&'t str>,
    occurs_exactly: bool,
}

impl Key<'_> {
    fn resembles(&self, key: &str) -> bool {
        self.wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(key))
    }

    fn accepts(&mut self, key: &str) -> bool {
        let exact = self.wanted == Some(key);
        self.occurs_exactly |= exact;
        exact || (!self.occurs_exactly && self.resembles(key))
    }
}

impl<'t> Attributes<'t> {
    const KEYS_LISTED: usize = 12;

    pub fn new(options: &'t Options) -> Self {
        let key = |wanted: &'t Option<String>| Key { wanted: wanted.as_deref(), occurs_exactly: false };
        Self {
            weight_key: key(&options.weight_key),
            name_key: key(&options.name_key),
            keys: Vec::new(),
            has_unused_weights: false,
            usual_weight: match options.edge_weights {
                EdgeWeightChoice::Unstated | EdgeWeightChoice::VerticesAlone => Weight::ONE,
                EdgeWeightChoice::Own | EdgeWeightChoice::Key(_) | EdgeWeightChoice::Hops => Weight::ZERO,
            },
            reader: WeightReader::new(options.round),
            weights: Vec::new(),
            texts: Names::default(),
            text_bytes: 0,
            names: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// Whether the user named `key`.
    pub fn is_asked_for(&self, key: &str) -> bool {
        self.weight_key.resembles(key) || self.name_key.resembles(key)
    }

    /// Whether a value under `key` would change anything.
    pub fn matters(&self, key: &str) -> bool {
        self.is_asked_for(key) || is_any(key, &["label", "weight", EXACT_NAME_KEY])
    }

    /// Records one attribute of `vertex`. An empty value counts as absent.
    pub fn set(&mut self, vertex: u32, key: &str, value: &str, place: &str) -> Parsed {
        let has_keys = self.weight_key.wanted.or(self.name_key.wanted).is_some();
        if has_keys && self.keys.len() < Self::KEYS_LISTED && !self.keys.iter().any(|known| known == key) {
            self.keys.push(key.into());
        }
        if value.is_empty() {
            return Ok(());
        }
        if self.weight_key.accepts(key) {
            self.set_weight(vertex, value, place)?;
        }
        self.has_unused_weights |= self.weight_key.wanted.is_none() && key.eq_ignore_ascii_case("weight");
        if self.name_key.accepts(key) {
            *slot(&mut self.names, vertex) = Some((self.keep(value, place)?, Place::of(place)));
        } else if key == EXACT_NAME_KEY && self.name_key.wanted.is_none() {
            *slot(&mut self.names, vertex) = Some((self.keep(&unescaped(value), place)?, Place::of(place)));
        }
        if key.eq_ignore_ascii_case("label") {
            *slot(&mut self.labels, vertex) = Some(self.keep(value, place)?);
        }
        Ok(())
    }

    /// Records a fallback label for `vertex`. An attribute `label` overrides it.
    pub fn suggest_label(&mut self, vertex: u32, label: &str, place: &str) -> Parsed {
        if slot(&mut self.labels, vertex).is_none() {
            self.labels[vertex as usize] = Some(self.keep(label, place)?);
        }
        Ok(())
    }

    /// Takes the weight of `vertex`.
    pub fn set_weight(&mut self, vertex: u32, text: &str, place: &str) -> Parsed {
        *slot(&mut self.weights, vertex) = Some(self.reader.read(text, place)?);
        Ok(())
    }

    /// Stores `text`, and returns its index in `texts`.
    fn keep(&mut self, text: &str, place: &str) -> Parsed<u32> {
        // A default value is counted again for each vertex that gets it, so the total can outgrow the file. A
        // text that equals one of the last few is stored only once, which keeps such defaults cheap.
        self.text_bytes += text.len() as u64;
        if self.text_bytes > limits::NAME_BYTES {
            return Err(past_limit(place, "bytes of names and labels", limits::NAME_BYTES));
        }
        let recent = (0..self.texts.len()).rev().take(4).find(|&number| self.texts.get(number) == text);
        Ok(recent.map_or_else(|| self.texts.push(text), |number| number as u32))
    }

    /// Returns the names, labels and weights of the vertices that have these `ids`.
    pub fn finish(self, ids: Names, notes: &mut Vec<Note>) -> Parsed<Described> {
        if !ids.is_empty() {
            self.check_found(Remedy::AnyWeightKey, &self.weight_key, !self.weights.is_empty())?;
            let means_ids = self.name_key.resembles("id");
            self.check_found(Remedy::NameKey, &self.name_key, means_ids || !self.names.is_empty())?;
        }
        self.remark_on_weights(ids.len(), notes);
        let names = if self.names.is_empty() { ids } else { self.renamed(&ids, notes)? };
        let label = |(vertex, name): (usize, &str)| {
            let label = self.labels.get(vertex).copied().flatten().map(|text| self.texts.get(text as usize));
            label.filter(|&label| label != name).unwrap_or_default()
        };
        let labels = || names.iter().enumerate().map(label);
        let has_labels = !self.labels.is_empty() && labels().any(|label| !label.is_empty());
        let labels = if has_labels { labels().collect() } else { Names::default() };
        let weights = VertexWeights {
            given: self.weights,
            usual: self.usual_weight,
            largest_long: self.reader.largest_long,
        };
        Ok(Described { names, labels, weights })
    }

    /// Fails if the user named `key` with this `option`, but no value was `found` under it.
    fn check_found(&self, option: Remedy, key: &Key<'_>, found: bool) -> Parsed {
        let Some(wanted) = key.wanted.filter(|_| !found) else { return Ok(()) };
        let mut hint = suggestion(wanted, self.keys.iter().map(String::as_str));
        if self.keys.is_empty() {
            hint = "; the vertices of this file have no attributes".into();
        } else if hint.is_empty() {
            let keys: Vec<String> = self.keys.iter().map(|key| quoted(key)).collect();
            hint = format!("; they have {}", keys.join(", "));
        }
        let wanted = quoted(wanted);
        Err(Fault::in_file(message!("no vertex has a value for {wanted}, which {} names{hint}", option)))
    }

    fn remark_on_weights(&self, count: usize, notes: &mut Vec<Note>) {
        if self.has_unused_weights {
            let advice = Remedy::WeightKey("weight");
            notes.push(Note::info(message!(
                "the vertices' attribute `weight` is ignored ({} uses it)",
                advice
            )));
        }
        notes.extend(self.reader.doubt());
        let without = count - self.weights.iter().flatten().count();
        if without > 0 && !self.weights.is_empty() {
            let (vertices, usual) = (counted(without, "vertex has", "vertices have"), self.usual_weight);
            notes.push(Note::info(format!("{vertices} no weight in the file, and got the weight {usual}")));
        }
    }

    /// Each vertex's name from its attributes, or else its id. It fails if two vertices get the same name.
    fn renamed(&self, ids: &Names, notes: &mut Vec<Note>) -> Parsed<Names> {
        let given = |vertex: usize| self.names.get(vertex).copied().flatten();
        let name = |vertex| given(vertex).map_or(ids.get(vertex), |(text, _)| self.texts.get(text as usize));
        let names: Names = (0..ids.len()).map(name).collect();
        if let Err(Repeated(second)) = NameIndex::of(&names) {
            let second = second as usize;
            let first = names.iter().position(|other| other == name(second)).unwrap_or(second);
            let [one, other, shared] = [ids.get(first), ids.get(second), name(second)].map(quoted);
            let hint = self
                .name_key
                .wanted
                .map_or("".into(), |_| message!("; without {}, their ids are their names", Remedy::NameKey));
            let place = given(second).or(given(first)).map_or(Place::of(""), |(_, place)| place);
            return Err(
                place.fault(message!("the vertices {one} and {other} are both named {shared}{}", hint))
            );
        }
        let without = ids.len() - self.names.iter().flatten().count();
        if let Some(key) = self.name_key.wanted.filter(|_| without > 0) {
            let vertices = counted(without, "vertex has", "vertices have");
            notes.push(Note::info(format!("{vertices} no {}, and kept the id as the name", quoted(key))));
        }
        Ok(names)
    }
}

/// The entry of `vertex` in `values`, which grows to hold it.
fn slot<T: Clone>(values: &mut Vec<Option<T>>, vertex: u32) -> &mut Option<T> {
    if values.len() <= vertex as usize {
        values.resize(vertex as usize + 1, None);
    }
    &mut values[vertex as usize]
}
