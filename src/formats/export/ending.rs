//! What the ending of an output file's name asks for.

use std::path::Path;

use super::ExportFormat;

/// What is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The expression, as an instance.
    Instance,
    /// Its evaluation, as a web page.
    Page,
    /// Its graph or a figure.
    Export(ExportFormat),
}

impl Form {
    /// Every ending that means something, for a message.
    pub const ENDINGS: &str = ".yaml, .json, .html, .svg, .dot, .graphml, .edges, .txt, .mtx, .gr and .g6";

    /// What the ending of `path` asks for, if it is a known one.
    pub fn of(path: &Path) -> Option<Self> {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Some(Self::Export(match &*ending {
            "" | "yaml" | "yml" | "json" => return Some(Self::Instance),
            "html" | "htm" => return Some(Self::Page),
            "svg" => ExportFormat::Svg,
            "dot" | "gv" => ExportFormat::ModuleDot,
            "graphml" => ExportFormat::Graphml,
            "edges" | "txt" => ExportFormat::Edges,
            "mtx" => ExportFormat::Mtx,
            "gr" => ExportFormat::Pace,
            "g6" => ExportFormat::Graph6,
            _ => return None,
        }))
    }
}
