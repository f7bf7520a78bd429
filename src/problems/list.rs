//! The problems that one program offers.

use super::{AnyProblem, Explained, ProblemKind, explained};

/// Makes [`ProblemKind`] from a list of `Variant => analysis`, in the order of the viewer's tabs.
macro_rules! built_in {
    ($($(#[$attribute:meta])* $variant:ident => $analysis:path,)+) => {
        /// One of the built-in problems, as an instance file names it.
        ///
        /// ```
        /// use graphexpr::{Instance, ProblemKind};
        ///
        /// let instance = Instance::parse("problem: negative-cycle\nexpression: a")?;
        /// assert_eq!(instance.problem, ProblemKind::NegativeCycle);
        /// assert_eq!(instance.problem.keyword(), "negative-cycle");
        /// # Ok::<(), graphexpr::InputError>(())
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ProblemKind {
            $($(#[$attribute])* $variant,)+
        }

        impl ProblemKind {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name in an instance file and on the command line.
            pub fn keyword(self) -> &'static str {
                AnyProblem::built_in(self).about().keyword
            }
        }

        impl AnyProblem {
            /// The problem that `kind` names.
            pub fn built_in(kind: ProblemKind) -> Self {
                match kind {
                    $(ProblemKind::$variant => Self(&$analysis),)+
                }
            }
        }
    };
}
pub(super) use built_in;

/// The built-in problems, and then a user's own.
#[derive(Clone, Debug, PartialEq)]
pub struct Problems {
    all: Vec<AnyProblem>,
    first_own: Option<AnyProblem>,
}

impl Default for Problems {
    fn default() -> Self {
        Self { all: ProblemKind::ALL.iter().copied().map(AnyProblem::built_in).collect(), first_own: None }
    }
}

impl Problems {
    /// The problem with this `keyword`, if there is one, and otherwise the default for an instance that names
    /// `of_instance`.
    pub fn chosen(&self, keyword: Option<&str>, of_instance: ProblemKind) -> AnyProblem {
        keyword.and_then(|keyword| self.named(keyword)).unwrap_or(self.default_for(of_instance))
    }

    /// Adds `P`. It replaces any problem with the same keyword, so that a new built-in problem cannot break a
    /// user's program.
    pub fn with<P: Explained>(mut self) -> Self {
        let own = explained::analysis::<P>();
        match self.all.iter_mut().find(|known| **known == own) {
            Some(known) => *known = own,
            None => self.all.push(own),
        }
        self.first_own.get_or_insert(own);
        self
    }

    /// Every problem, in the order of the viewer's tabs.
    pub fn all(&self) -> &[AnyProblem] {
        &self.all
    }

    /// The problem that `-p` knows as `keyword`.
    pub fn named(&self, keyword: &str) -> Option<AnyProblem> {
        self.all.iter().copied().find(|problem| problem.about().keyword == keyword)
    }

    /// The user's first own problem, which a program opens on.
    pub fn first_own(&self) -> Option<AnyProblem> {
        self.first_own
    }

    /// The problem to use without `-p`: the user's first own problem, or else the `kind` that the instance
    /// names.
    pub fn default_for(&self, kind: ProblemKind) -> AnyProblem {
        self.first_own.unwrap_or(AnyProblem::built_in(kind))
    }
}
