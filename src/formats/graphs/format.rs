//! What there is to know about one graph format.

use std::fmt;

use super::collector::{Collected, Collector, GraphFile};
use super::edge_weights::{Attribute, EdgeWeights};
use super::fault::{Fault, Parsed};
use super::guess::Sample;
use super::look_alikes::look_alikes;
use super::options::Options;
use super::table::declare_nodes;
use crate::formats::{InputError, InputErrorKind, Source};
use crate::progress::Progress;

/// A graph format that can be read.
pub struct Format {
    /// What `--format` calls it. The first is its usual name.
    pub names: &'static [&'static str],
    /// The file endings that mean it, in lower case and without the dot.
    pub endings: &'static [&'static str],
    /// What a note calls a file that [`Self::fits`].
    pub(super) title: &'static str,
    /// Whether a text starts as only this format does.
    pub(super) has_signature: fn(&str) -> bool,
    /// Whether a list of pairs that has one of its endings is in this format all the same.
    pub(super) has_header: fn(&str) -> bool,
    /// Whether it explains a table better than an edge list does.
    pub(super) fits: fn(&Sample<'_>) -> bool,
    /// Whether its vertices are only names in its rows, so that a table beside it can describe them.
    pub(super) lists_only_edges: bool,
    pub(super) collect: fn(&mut Collector<'_>) -> Parsed,
}

impl Format {
    /// What a format has unless it says otherwise: no sign by which it is known.
    pub(super) const PLAIN: Self = Self {
        names: &[],
        endings: &[],
        title: "",
        has_signature: |_| false,
        has_header: |_| false,
        fits: |_| false,
        lists_only_edges: false,
        collect: |_| Ok(()),
    };

    /// Reads `source` as this format, with the table of vertices in `nodes`.
    pub fn read(
        &self,
        mut source: Source,
        nodes: Option<&Source>,
        options: &Options,
        progress: &Progress,
    ) -> Result<GraphFile, InputError> {
        let collected = self.collect_from(&source, nodes, options, progress)?;
        source.text = String::new();
        collected.into_graph(options).map_err(|fault| fault.in_source(&source))
    }

    fn collect_from(
        &self,
        source: &Source,
        nodes: Option<&Source>,
        options: &Options,
        progress: &Progress,
    ) -> Result<Collected, InputError> {
        let located = |fault: Fault| {
            if let Err(stopped) = progress.check() {
                return source.error(stopped).of_kind(InputErrorKind::Stopped);
            }
            let file = nodes.filter(|nodes| fault.is_in(nodes)).unwrap_or(source);
            fault.in_source(file)
        };
        let collect = |weights: Option<Attribute>| {
            progress.begin(format!("reading {}", source.name), source.text.len() as u64);
            let mut collector = Collector::new(&source.text, options, progress);
            collector.edge_weights = EdgeWeights::new(&options.edge_weights, weights);
            if let Some(nodes) = nodes {
                if !self.lists_only_edges {
                    let name = self.names[0];
                    return Err(source.error(format!(
                        "--nodes goes with a table of edges, and {name} declares its own vertices"
                    )));
                }
                let assumed =
                    declare_nodes(&nodes.text, &mut collector).map_err(|fault| fault.in_source(nodes))?;
                collector.note(format!("{}: {assumed}", nodes.name));
                collector.vertices.close();
            }
            self.fill(collector).map_err(located)
        };
        let mut collector = collect(None)?;
        if let Some(weights) = collector.edge_weights.overlooked() {
            drop(collector);
            collector = collect(Some(weights))?;
        }
        collector.finish().map_err(located)
    }

    /// Reads `text` for its vertices and edges, so `options` must not ask for edge weights.
    pub(super) fn parse(&self, text: &str, options: &Options) -> Parsed<GraphFile> {
        self.fill(Collector::new(text, options, &Progress::new()))?.finish()?.into_graph(options)
    }

    fn fill<'t>(&self, mut collector: Collector<'t>) -> Parsed<Collector<'t>> {
        if collector.text.trim_start().is_empty() {
            return Err(Fault::in_file("the file is empty"));
        }
        (self.collect)(&mut collector)?;
        if self.lists_only_edges && !collector.vertices.is_closed() && !(self.has_signature)(collector.text) {
            look_alikes(&collector.vertices).into_iter().for_each(|warning| collector.warn(warning));
        }
        Ok(collector)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names[0])
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}
