//! What `solve` is asked.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::outcome::Failure;
use crate::expr::{Expression, VertexId};
use crate::formats::matrix::MatrixFormat;
use crate::graph::Graph;
use crate::problems::ProblemKind;
use crate::text::quoted;

#[derive(Args)]
pub struct QuestionFlags {
    /// The problem [default: the one that other flags need, or the instance's own, or triangles]
    #[arg(short, long)]
    problem: Option<ProblemKind>,
    /// negative-cycle: add the potential, which shows that there is none
    #[arg(long, conflicts_with_all = ["from", "output"])]
    potential: bool,
    /// distances: only those from this vertex, by name or label
    #[arg(long, value_name = "U", allow_hyphen_values = true)]
    from: Option<String>,
    /// distances: only a shortest path to this vertex
    #[arg(long, value_name = "V", requires = "from", allow_hyphen_values = true)]
    to: Option<String>,
    /// distances: write the matrix of all pairs to a .csv or .npy file
    #[arg(short, long, value_name = "OUT", conflicts_with = "from")]
    pub output: Option<PathBuf>,
}

pub enum Question<'a> {
    Triangles,
    NegativeCycle { with_potential: bool },
    AllPairs { matrix: Option<MatrixFile<'a>> },
    Row { source: VertexId },
    Path { source: VertexId, target: VertexId },
}

#[derive(Clone, Copy)]
pub struct MatrixFile<'a> {
    pub path: &'a Path,
    pub format: MatrixFormat,
}

impl Question<'_> {
    pub fn is_about_distances(&self) -> bool {
        !matches!(self, Self::Triangles | Self::NegativeCycle { .. })
    }
}

impl QuestionFlags {
    /// The problem that the flags ask for, if they do.
    pub fn problem(&self) -> Result<Option<ProblemKind>, Failure> {
        self.matrix()?;
        let (flag, needed) = match (self.potential, &self.from, &self.output) {
            (true, ..) => ("--potential", ProblemKind::NegativeCycle),
            (_, Some(_), _) => ("--from", ProblemKind::Distances),
            (.., Some(_)) => ("-o", ProblemKind::Distances),
            _ => return Ok(self.problem),
        };
        match self.problem.filter(|&problem| problem != needed) {
            Some(other) => Err(Failure::refused(format!(
                "{flag} goes with -p {}, not with -p {}",
                needed.keyword(),
                other.keyword()
            ))),
            None => Ok(Some(needed)),
        }
    }

    /// Whether looking for modules first may pay. It costs as much as some dozens of searches,
    /// which is little only beside all pairs; and on a sparse graph it seldom gains much.
    pub fn is_worth_structure(&self, graph: &Graph) -> bool {
        let is_all_pairs =
            self.from.is_none() && (self.problem == Some(ProblemKind::Distances) || self.output.is_some());
        let has_equal_weights = graph.weights.units().windows(2).all(|pair| pair[0] == pair[1]);
        let vertices = graph.vertex_count();
        is_all_pairs
            && vertices >= 1000
            && graph.arcs.arc_count() >= vertices * if has_equal_weights { vertices / 16 } else { 64 }
    }

    pub fn about(&self, problem: ProblemKind, expression: &Expression) -> Result<Question<'_>, Failure> {
        let vertex = |flag: &str, text: &str| {
            expression
                .identify(text, usize::MAX)
                .map_err(|error| Failure::refused(format!("{flag}: {error}")))
        };
        Ok(match (problem, &self.from, &self.to) {
            (ProblemKind::Triangles, ..) => Question::Triangles,
            (ProblemKind::NegativeCycle, ..) => Question::NegativeCycle { with_potential: self.potential },
            (ProblemKind::Distances, None, _) => Question::AllPairs { matrix: self.matrix()? },
            (ProblemKind::Distances, Some(from), None) => Question::Row { source: vertex("--from", from)? },
            (ProblemKind::Distances, Some(from), Some(to)) => {
                Question::Path { source: vertex("--from", from)?, target: vertex("--to", to)? }
            }
        })
    }

    fn matrix(&self) -> Result<Option<MatrixFile<'_>>, Failure> {
        let Some(path) = &self.output else { return Ok(None) };
        let unknown =
            || Failure::refused(format!("-o: {} must end in .csv or .npy", quoted(&path.to_string_lossy())));
        Ok(Some(MatrixFile { path, format: MatrixFormat::of_path(path).ok_or_else(unknown)? }))
    }
}
