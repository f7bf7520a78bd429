//! Finding the answer to a question, and having it confirmed.

use std::path::Path as FilePath;

use super::question::Question;
use super::refusals;
use crate::cli::outcome::Failure;
use crate::expr::{Expression, VertexId};
use crate::graph::Names;
use crate::problems::{NegativeCycle, Path, Paths, ShortestPaths, Summary, count_triangles};
use crate::progress::{Progress, Stopped};
use crate::verify::Expanded;
use crate::weight::Weight;

pub enum Answer<'e> {
    Triangles(u128),
    /// The answer to any question about paths, where there is one.
    NegativeCycle(NegativeCycle),
    NoNegativeCycle {
        paths: ShortestPaths<'e>,
        msp: Option<Path>,
    },
    AllPairs {
        paths: ShortestPaths<'e>,
        summary: Summary,
    },
    Row {
        source: VertexId,
        distances: Vec<Option<Weight>>,
    },
    Path {
        source: VertexId,
        target: VertexId,
        path: Option<Path>,
    },
}

impl<'e> Answer<'e> {
    /// Answers `question`, and writes the matrix if it asks for that, never over one of `inputs`.
    /// `file_names` are the vertices in the order of their file, where the expression has another.
    pub fn find(
        expression: &'e Expression,
        file_names: Option<&Names>,
        question: &Question<'_>,
        inputs: &[&FilePath],
        force: bool,
        progress: &Progress,
    ) -> Result<Self, Failure> {
        if let Question::Triangles = question {
            return Ok(Self::Triangles(count_triangles(expression, progress)?));
        }
        let paths = match ShortestPaths::of(expression.root(), progress)? {
            Paths::Shortest(paths) => paths,
            Paths::NegativeCycle(cycle) => return Ok(Self::NegativeCycle(cycle)),
        };
        Ok(match *question {
            Question::Row { source } => Self::Row { source, distances: paths.row(source) },
            Question::Path { source, target } => {
                Self::Path { source, target, path: paths.path(source, target) }
            }
            Question::AllPairs { matrix } => {
                if !force {
                    refusals::check_all_pairs(&paths, matrix.is_some())?;
                }
                let summary = match matrix {
                    Some(matrix) => matrix.format.write(
                        &paths,
                        &file_order(expression, file_names),
                        matrix.path,
                        inputs,
                        progress,
                    )?,
                    None => paths.summary(progress)?,
                };
                Self::AllPairs { paths, summary }
            }
            _ => Self::NoNegativeCycle { msp: paths.msp(), paths },
        })
    }

    pub fn is_confirmed_by(&self, expanded: &Expanded<'_>) -> Result<bool, Stopped> {
        match self {
            Self::Triangles(count) => expanded.confirms_triangles(*count),
            Self::NegativeCycle(cycle) => Ok(expanded.confirms_cycle(cycle)),
            Self::NoNegativeCycle { paths, msp } => expanded.confirms_potential(paths, msp.as_ref()),
            Self::AllPairs { paths, summary } => expanded.confirms_all_pairs(paths, summary),
            Self::Row { source, distances } => expanded.confirms_row(*source, distances),
            Self::Path { source, target, path } => expanded.confirms_path(*source, *target, path.as_ref()),
        }
    }
}

fn file_order(expression: &Expression, file_names: Option<&Names>) -> Vec<VertexId> {
    let vertex = |name| expression.find(name).expect("the expression was checked against its graph");
    file_names
        .map_or_else(|| expression.root().vertices().collect(), |names| names.iter().map(vertex).collect())
}
