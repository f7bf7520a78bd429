//! Saving the expression, its graph or a figure, by the file's ending.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::compare::WrongEdge;
use crate::figure::boxes::Subject;
use crate::figure::map::Map;
use crate::figure::svg;
use crate::formats::EdgeWeightUse;
use crate::formats::export::{ExportFormat, WriteError, modules};
use crate::formats::instance::{self, Syntax};
use crate::formats::output::OutputFile;
use crate::progress::{Progress, Stopped};
use crate::report::Witness;
use crate::text::quoted;
use crate::tui::model::{Document, Place};
use crate::tui::work::{Job, Shared};

#[derive(Clone, PartialEq)]
pub struct Save {
    pub document: Shared<Document>,
    pub path: PathBuf,
    pub form: Form,
    pub figure: Figure,
    /// Whether the user agreed to replace a file.
    pub replace: bool,
}

/// What the screen shows.
#[derive(Clone, PartialEq)]
pub struct Figure {
    /// The row whose picture shows, or none for the map.
    pub place: Option<Place>,
    pub witness: Option<Shared<Witness>>,
    pub wrong: Vec<WrongEdge>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Instance,
    Export(ExportFormat),
}

impl Form {
    /// What the ending of `path` asks for, or the endings that there are.
    pub fn of(path: &Path) -> Result<Self, String> {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(Self::Export(match &*ending {
            "" | "yaml" | "yml" | "json" => return Ok(Self::Instance),
            "svg" => ExportFormat::Svg,
            "dot" | "gv" => ExportFormat::ModuleDot,
            "graphml" => ExportFormat::Graphml,
            "edges" | "txt" => ExportFormat::Edges,
            "mtx" => ExportFormat::Mtx,
            "gr" => ExportFormat::Pace,
            "g6" => ExportFormat::Graph6,
            _ => return Err("try .yaml .svg .dot or .graphml".into()),
        }))
    }
}

impl Save {
    fn write(&self, progress: &Progress) -> Result<(), WriteError> {
        let expression = self.document.expression();
        if let Form::Export(format) = self.form {
            let refused =
                |refusal| io::Error::other(format!("not saved: {refusal} (flags of `graphexpr export`)"));
            format.check(expression, false).map_err(refused)?;
        }
        let mut file = OutputFile::create(&self.path, &self.document.origin.protected_files())?;
        let witness = self.figure.witness.as_deref();
        match self.form {
            Form::Instance => {
                instance::write(&self.document.instance, Syntax::of_path(&self.path), &mut file)?
            }
            Form::Export(ExportFormat::Svg) => file.write_all(self.svg(progress)?.as_bytes())?,
            Form::Export(ExportFormat::ModuleDot) => {
                modules::write(expression, witness, &mut file, progress)?
            }
            Form::Export(format) => format.write(expression, &mut file, progress)?,
        }
        if !self.replace && self.path.symlink_metadata().is_ok() {
            return Err(io::Error::other("not saved: a file of that name has just appeared").into());
        }
        Ok(file.finish()?)
    }

    fn svg(&self, progress: &Progress) -> Result<String, Stopped> {
        let (expression, Figure { place, witness, wrong }) = (self.document.expression(), &self.figure);
        let Some(row) = place.map(|place| place.row(expression)) else {
            return Ok(svg::of_map(expression, &Map::of(expression, progress)?, witness.as_deref(), wrong));
        };
        let weighted = self.document.is_weighted && row.host.is_none();
        svg::of_boxes(Subject { node: row.node, weighted, witness: witness.as_deref(), wrong }, progress)
    }

    fn remark(&self) -> String {
        match (self.form, self.figure.place) {
            (Form::Export(ExportFormat::Svg), None) => ": the map".into(),
            (Form::Export(ExportFormat::Svg), _) => ": the picture of the selected node".into(),
            _ if matches!(self.document.weighing.outcome, EdgeWeightUse::Ignored { .. }) => {
                ", without the file's edge weights, which were ignored".into()
            }
            _ if self.document.trial.is_some() => ", with the weights that you are trying".into(),
            (Form::Export(format), _) => format
                .notes(self.document.expression())
                .iter()
                .map(|note| format!("; {}", note.message()))
                .collect(),
            (Form::Instance, _) => String::new(),
        }
    }
}

impl Job for Save {
    /// What to tell the user.
    type Output = Result<String, String>;

    fn run(&self, progress: &Progress) -> Result<Self::Output, Stopped> {
        progress.begin("saving", 0);
        match self.write(progress) {
            Ok(()) => Ok(Ok(format!("saved {}{}", quoted(&self.path.to_string_lossy()), self.remark()))),
            Err(WriteError::Io(error)) => Ok(Err(error.to_string())),
            Err(WriteError::Stopped(stopped)) => Err(stopped),
        }
    }
}
