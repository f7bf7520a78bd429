//! Cells, directions and rectangles, in signed coordinates.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Right,
    Down,
    Left,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Up, Self::Right, Self::Down, Self::Left];

    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    pub fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }

    /// The way from a cell to its neighbour.
    pub fn between(from: Point, to: Point) -> Self {
        match (to.x - from.x, to.y - from.y) {
            (1.., _) => Self::Right,
            (..=-1, _) => Self::Left,
            (_, 1..) => Self::Down,
            _ => Self::Up,
        }
    }
}

impl Point {
    pub fn step(self, direction: Direction) -> Self {
        let (dx, dy) = [(0, -1), (1, 0), (0, 1), (-1, 0)][direction as usize];
        Self { x: self.x + dx, y: self.y + dy }
    }
}

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Area {
    /// The last column.
    #[inline]
    pub fn right(self) -> i32 {
        self.x + self.width - 1
    }

    /// The last row.
    #[inline]
    pub fn bottom(self) -> i32 {
        self.y + self.height - 1
    }

    pub fn centre(self) -> Point {
        Point { x: self.x + self.width / 2, y: self.y + self.height / 2 }
    }

    pub fn contains(self, point: Point) -> bool {
        (self.x..=self.right()).contains(&point.x) && (self.y..=self.bottom()).contains(&point.y)
    }

    /// The search for a layout spends its time here, so this has no branches.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        (self.x <= other.right())
            & (other.x <= self.right())
            & (self.y <= other.bottom())
            & (other.y <= self.bottom())
    }

    /// The smallest area that holds both cells.
    pub fn spanning(a: Point, b: Point) -> Self {
        Self { x: a.x.min(b.x), y: a.y.min(b.y), width: (a.x - b.x).abs() + 1, height: (a.y - b.y).abs() + 1 }
    }

    /// How far apart the two are in columns and in rows; 0 where they share some.
    #[inline]
    pub fn distance(self, other: Self) -> Point {
        Point {
            x: (other.x - self.right()).max(self.x - other.right()).max(0),
            y: (other.y - self.bottom()).max(self.y - other.bottom()).max(0),
        }
    }

    pub fn points(self) -> impl Iterator<Item = Point> {
        (self.y..=self.bottom()).flat_map(move |y| (self.x..=self.right()).map(move |x| Point { x, y }))
    }

    pub fn is_on_edge(self, point: Point) -> bool {
        point.x == self.x || point.x == self.right() || point.y == self.y || point.y == self.bottom()
    }

    pub fn is_corner(self, point: Point) -> bool {
        (point.x == self.x || point.x == self.right()) && (point.y == self.y || point.y == self.bottom())
    }
}

/// The index of the spot that is nearest to `start` in `direction`, if any lies that way. Cells count as
/// twice as high as wide, and distance to the side counts double.
pub fn nearest_toward(
    start: Point,
    direction: Direction,
    spots: impl Iterator<Item = Point>,
) -> Option<usize> {
    let unit = Point::default().step(direction);
    let remoteness = |(index, spot): (usize, Point)| {
        let (dx, dy) = (spot.x - start.x, 2 * (spot.y - start.y));
        let (along, aside) = (dx * unit.x + dy * unit.y, (dx * unit.y + dy * unit.x).abs());
        (along > 0).then_some((along + 2 * aside, index))
    };
    spots.enumerate().filter_map(remoteness).min().map(|(_, index)| index)
}
