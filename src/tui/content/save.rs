//! Saving the expression, its graph, a figure or a web page, by the file's ending.

use std::io::{self, Write};
use std::path::PathBuf;

use super::Figure;
use crate::expr::Node;
use crate::figure::boxes::Subject;
use crate::figure::map::Map;
use crate::figure::svg;
use crate::formats::EdgeWeightUse;
use crate::formats::export::{ExportFormat, Form, Page, WriteError, modules};
use crate::formats::instance::{self, Syntax};
use crate::formats::output::OutputFile;
use crate::limits;
use crate::problems::AnyProblem;
use crate::progress::{Progress, Stopped};
use crate::text::{grouped, quoted};
use crate::tui::work::Job;

#[derive(Clone, PartialEq)]
pub struct Save {
    pub path: PathBuf,
    pub form: Form,
    /// What the screen shows.
    pub figure: Figure,
    /// Whether an SVG file gets the map instead of the picture.
    pub is_map: bool,
    pub problem: AnyProblem,
    /// Whether the user agreed to replace a file.
    pub replace: bool,
}

impl Save {
    fn write(&self, progress: &Progress) -> Result<(), WriteError> {
        let Figure { document, .. } = &self.figure;
        let expression = document.expression();
        if let Form::Export(format) = self.form {
            let refused =
                |refusal| io::Error::other(format!("not saved: {refusal} (flags of `graphexpr export`)"));
            format.check(expression, false).map_err(refused)?;
        }
        let mut file = OutputFile::create(&self.path, &document.origin.protected_files())?;
        match self.form {
            Form::Instance => instance::write(&document.instance, Syntax::of_path(&self.path), &mut file)?,
            Form::Page => self.write_page(&mut file, progress)?,
            Form::Export(ExportFormat::Svg) => file.write_all(self.svg(progress)?.as_bytes())?,
            Form::Export(ExportFormat::ModuleDot) => {
                let witness = self.figure.witness.as_deref().filter(|_| self.figure.in_pattern.is_none());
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
        let subject @ Subject { node, witness, wrong, .. } = self.figure.subject();
        match self.is_map {
            true => {
                Ok(svg::of_map(node.expression(), &Map::of(node.expression(), progress)?, witness, wrong))
            }
            false => svg::of_boxes(subject, progress),
        }
    }

    /// The node whose steps a web page shows: the root, or the selected node if the whole expression has too
    /// many steps for a page.
    fn top_of_page(&self) -> Node<'_> {
        let Figure { document, row_id, .. } = &self.figure;
        let (root, selected) = (document.expression().root(), document.expression().node(row_id.node));
        if document.steps.len() <= limits::UNFORCED_PAGE_STEPS { root } else { selected }
    }

    fn write_page(&self, file: &mut OutputFile, progress: &Progress) -> Result<(), WriteError> {
        let (document, top) = (&self.figure.document, self.top_of_page());
        let count = top.steps().count();
        if count > limits::UNFORCED_PAGE_STEPS {
            let (count, most) = (grouped(count), grouped(limits::UNFORCED_PAGE_STEPS));
            return Err(io::Error::other(format!(
                "not saved: {count} steps, over {most}; select a smaller node"
            ))
            .into());
        }
        let steps = self.problem.steps(document.expression(), progress)?;
        let proviso = document.weighing.proviso();
        let (title, description) = (&document.title, document.instance.description.as_deref());
        Page { title, description, proviso, problem: self.problem, steps: &*steps, top }.write(file, progress)
    }

    /// The words that follow "saved FILE", to say what the file holds or lacks.
    fn remark(&self) -> String {
        let document = &self.figure.document;
        match self.form {
            Form::Export(ExportFormat::Svg) if self.is_map => ": the map".into(),
            Form::Export(ExportFormat::Svg) => ": the picture of the selected node".into(),
            Form::Page if self.top_of_page().parent().is_some() => ": the steps of the selected node".into(),
            Form::Page => ": every step".into(),
            _ if matches!(document.weighing.outcome, EdgeWeightUse::Ignored { .. }) => {
                ", without the file's edge weights, which were ignored".into()
            }
            _ if document.trial.is_some() => ", with the weights that you are trying".into(),
            Form::Export(format) => format
                .notes(document.expression())
                .iter()
                .map(|note| format!("; {}", note.message()))
                .collect(),
            Form::Instance => String::new(),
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
