//! A whole layout of one diagram: the best of a few placements, with its lines and titles.

use foldhash::HashSet;

use super::arrange::{Plan, Spacing};
use super::diagram::{Arrows, CANVAS, Diagram, Extent, ShapeId};
use super::estimate::Judge;
use super::geometry::{Area, Point};
use super::route::{Route, Router};
use super::{numbers, place};
use crate::progress::{Progress, Stopped};
use crate::text::Width;

/// The spacings to try, from the roomiest to the tightest.
const SPACINGS: [Spacing; 7] = [
    Point { x: 11, y: 4 },
    Point { x: 9, y: 3 },
    Point { x: 7, y: 2 },
    Point { x: 4, y: 2 },
    Point { x: 6, y: 1 },
    Point { x: 3, y: 1 },
    Point { x: 2, y: 1 },
];
/// The spacing that each search assumes, as an index into `SPACINGS`.
const SEARCHES: [usize; 6] = [3, 5, 3, 5, 2, 6];
/// The number of searches is about this, divided by the number of shapes and links together.
const EFFORT: usize = 300;

pub struct Layout {
    pub bounds: Area,
    /// The rectangle of each shape.
    pub areas: Vec<Area>,
    /// The route of each link.
    pub routes: Vec<Route>,
    /// Where the frames that have a title show it.
    pub titles: Vec<(ShapeId, Area)>,
    /// Where each link shows its weight.
    pub numbers: Vec<Option<Area>>,
}

impl Layout {
    /// The best layout found within `room`, if any fits.
    pub fn search(diagram: &Diagram, room: Point, progress: &Progress) -> Result<Option<Self>, Stopped> {
        if least_cells(diagram) > room.x * room.y {
            return Ok(None);
        }
        let plan = Plan::new(diagram);
        let judge = Judge::new(&plan, room, SPACINGS[5]);
        let mut best: Option<(i32, Self)> = None;
        let searches = (EFFORT / (diagram.shapes.len() + diagram.links.len())).clamp(4, 12);
        for (seed, spacing) in (0..).zip(SEARCHES.into_iter().cycle().take(searches)) {
            let seats = place::search(&Judge::new(&plan, room, SPACINGS[spacing]), seed);
            let untidiness = judge.cost(&seats, i32::MAX);
            let arranged = (0..).zip(SPACINGS).map(|(tightness, spacing)| {
                (
                    tightness,
                    if diagram.is_knot() {
                        stretched(&plan, &seats, spacing, room)
                    } else {
                        plan.arrange(&seats, spacing)
                    },
                )
            });
            let fitting =
                arranged.filter(|(_, areas)| areas[CANVAS].width <= room.x && areas[CANVAS].height <= room.y);
            for (tightness, areas) in fitting.take(2) {
                progress.check()?;
                let layout =
                    Self::with_lines(diagram, areas, room).filter(|layout| layout.shows_dashes(diagram));
                let Some(layout) = layout else { continue };
                let cost = untidiness / 2
                    + 30 * layout.crossings()
                    + 45 * layout.missing_numbers(diagram)
                    + layout.awkwardness()
                    + 2 * tightness;
                if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                    best = Some((cost, layout));
                }
            }
            progress.check()?;
            let is_hopeless = match &best {
                Some((_, layout)) => seed >= 1 && layout.crossings() > diagram.tolerated_crossings() * 2 + 2,
                None => seed >= if diagram.links.len() > 20 { 1 } else { 3 },
            };
            if is_hopeless
                || seed >= 3
                    && best.as_ref().is_some_and(|(_, layout)| {
                        layout.awkwardness() + layout.missing_numbers(diagram) == 0
                    })
            {
                break;
            }
        }
        Ok(best.map(|(_, layout)| layout))
    }

    /// Centres the shapes in a margin for lines that go round the outside, and routes them.
    fn with_lines(diagram: &Diagram, mut areas: Vec<Area>, room: Point) -> Option<Self> {
        let Area { width, height, .. } = areas[CANVAS];
        let bounds = Area { x: 0, y: 0, width: room.x.min(width + 16), height: room.y.min(height + 8) };
        for area in &mut areas {
            area.x += (bounds.width - width) / 2;
            area.y += (bounds.height - height) / 2;
        }
        let titles = place_titles(diagram, &areas, &[])?;
        let reserved: Vec<Area> = titles.iter().map(|&(_, area)| area).collect();
        let routes = Router::new(diagram, &areas, bounds).avoiding(&reserved).route_all()?;
        let (routes, titles) = match place_titles(diagram, &areas, &routes) {
            Some(titles) => (routes, titles),
            // The lines left no room for some title, so the titles choose first.
            None => (Router::new(diagram, &areas, bounds).barred_from(&reserved).route_all()?, titles),
        };
        let numbers = numbers::place(diagram, &areas, &routes, bounds);
        Some(Self { bounds, areas, routes, titles, numbers })
    }

    /// How many links found no room for their weight.
    pub fn missing_numbers(&self, diagram: &Diagram) -> i32 {
        let places = diagram.links.iter().zip(&self.numbers);
        places.filter(|(link, place)| link.text().is_some() && place.is_none()).count() as i32
    }

    /// Whether every line that stands for only some pairs is long enough to be seen as dashed.
    fn shows_dashes(&self, diagram: &Diagram) -> bool {
        let mut dashed =
            diagram.links.iter().zip(&self.routes).filter(|(link, _)| link.extent == Extent::Some);
        dashed.all(|(link, route)| {
            let between_heads = &route[usize::from(link.arrows == Arrows::Both)
                ..route.len() - usize::from(link.arrows != Arrows::None)];
            between_heads.windows(3).any(|cells| !is_bend(cells))
        })
    }

    /// The part of its bounds with something in it.
    pub fn extent(&self) -> Area {
        let include = |area: Area, point: &Point| {
            let first = Point { x: area.x.min(point.x), y: area.y.min(point.y) };
            Area::spanning(first, Point { x: area.right().max(point.x), y: area.bottom().max(point.y) })
        };
        let numbers: Vec<Point> = self.numbers.iter().flatten().flat_map(|area| area.points()).collect();
        self.routes.iter().flatten().chain(&numbers).fold(self.areas[CANVAS], include)
    }

    pub fn crossings(&self) -> i32 {
        let mut seen = HashSet::default();
        let cells = self.routes.iter().flat_map(|route| &route[1..route.len() - 1]);
        cells.filter(|&&cell| !seen.insert(cell)).count() as i32
    }

    /// The cost of the bends, of which those right at an end count double.
    fn awkwardness(&self) -> i32 {
        let of_route = |route: &Route| {
            let bends = route.windows(3).enumerate().filter(|(_, cells)| is_bend(cells));
            bends.map(|(i, _)| if i == 0 || i + 3 == route.len() { 10 } else { 5 }).sum::<i32>()
        };
        self.routes.iter().map(of_route).sum()
    }
}

/// The arrangement with at least this `spacing` that is as wide as the `room` allows. Many lines between
/// few vertices are easier to follow when they run apart.
fn stretched(plan: &Plan<'_>, seats: &[Point], spacing: Spacing, room: Point) -> Vec<Area> {
    const WIDEST: i32 = 28;
    /// The columns for lines that go round the outside.
    const MARGIN: i32 = 6;
    let mut wider = (spacing.x + 1..=WIDEST).rev().map(|x| plan.arrange(seats, Point { x, ..spacing }));
    let fitting =
        wider.find(|areas| areas[CANVAS].width + MARGIN <= room.x && areas[CANVAS].height <= room.y);
    fitting.unwrap_or_else(|| plan.arrange(seats, spacing))
}

/// Whether a line turns in the middle one of three cells.
fn is_bend(cells: &[Point]) -> bool {
    cells[0].x != cells[2].x && cells[0].y != cells[2].y
}

/// A low estimate of the cells that a readable layout takes, so that hopeless searches can be skipped.
fn least_cells(diagram: &Diagram) -> i32 {
    let shapes = diagram.shapes.iter().enumerate().skip(1);
    let cells =
        shapes.map(|(id, shape)| (diagram.least_width(id) + 1) * if shape.is_frame() { 2 } else { 1 });
    cells.sum::<i32>() + 14 * diagram.links.len() as i32
}

/// For each title, the first stretch of its frame's top or bottom that no line touches.
fn place_titles(diagram: &Diagram, areas: &[Area], routes: &[Route]) -> Option<Vec<(ShapeId, Area)>> {
    let taken: HashSet<Point> = routes.iter().flatten().copied().collect();
    let titled = diagram.shapes.iter().enumerate().filter_map(|(id, shape)| Some((id, shape.title()?)));
    let place = |(id, title): (ShapeId, &str)| {
        let (frame, width) = (areas[id], title.width() as i32 + 2);
        let along = |y| (frame.x + 1..=frame.right() - width).map(move |x| Area { x, y, width, height: 1 });
        let mut stretches = along(frame.y).chain(along(frame.bottom()));
        Some((id, stretches.find(|stretch| stretch.points().all(|point| !taken.contains(&point)))?))
    };
    titled.map(place).collect()
}
