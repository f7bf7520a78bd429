//! How one vertex sees another.

/// Which arcs there are between two vertices, as the first of them sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Apart,
    Out,
    In,
    Both,
}

/// A direction and a *colour*, which stands for the weights of the arcs. So two links are equal
/// exactly when they agree in arcs and in weights, and the searches need not know of weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(u32);

// Each arc may bring two new colours, and a colour must fit in the 30 bits that the direction leaves free.
const _: () = assert!(2 * crate::limits::LISTED_EDGES <= 1 << 30);

impl Link {
    pub const APART: Self = Self::new(Direction::Apart, 0);

    #[inline]
    pub const fn new(direction: Direction, colour: u32) -> Self {
        Self(colour << 2 | direction as u32)
    }

    #[inline]
    pub fn direction(self) -> Direction {
        match self.0 & 3 {
            0 => Direction::Apart,
            1 => Direction::Out,
            2 => Direction::In,
            _ => Direction::Both,
        }
    }

    #[inline]
    pub fn colour(self) -> u32 {
        self.0 >> 2
    }

    /// The link as one number: the direction in the lowest two bits, and the colour above.
    #[inline]
    pub fn code(self) -> u32 {
        self.0
    }

    /// Whether there is an arc from the first vertex to the second.
    #[inline]
    pub fn leaves(self) -> bool {
        matches!(self.direction(), Direction::Out | Direction::Both)
    }

    /// Whether there is an arc from the second vertex to the first.
    #[inline]
    pub fn enters(self) -> bool {
        matches!(self.direction(), Direction::In | Direction::Both)
    }
}
