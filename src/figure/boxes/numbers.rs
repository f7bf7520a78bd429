//! Where each line shows the weight of its edges: on the line if it is long enough, or else beside it.

use foldhash::HashMap;

use super::diagram::Diagram;
use super::geometry::{Area, Direction, Point};
use super::route::Route;
use crate::text::Width;

/// What a cell holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    /// The line of this link, and nothing else.
    Line(usize),
    Other,
}

/// For each link, the cells of its weight, if it has one and there is room.
pub fn place(diagram: &Diagram, areas: &[Area], routes: &[Route], bounds: Area) -> Vec<Option<Area>> {
    let mut places = vec![None; routes.len()];
    if diagram.links.iter().all(|link| link.text().is_none()) {
        return places;
    }
    let outlines =
        areas.iter().skip(1).flat_map(|&area| area.points().filter(move |&at| area.is_on_edge(at)));
    let mut cells: HashMap<Point, Content> = outlines.map(|at| (at, Content::Other)).collect();
    for (link, route) in routes.iter().enumerate() {
        for &at in &route[1..route.len() - 1] {
            cells.entry(at).and_modify(|held| *held = Content::Other).or_insert(Content::Line(link));
        }
    }
    // A short line has the fewest places to choose from.
    let mut order: Vec<usize> = (0..routes.len()).collect();
    order.sort_by_key(|&link| routes[link].len());
    for link in order {
        let Some(text) = diagram.links[link].text() else { continue };
        let spot = Spot { cells: &cells, bounds, link, width: text.width() as i32 };
        places[link] = spot.find(&routes[link]);
        cells.extend(places[link].iter().flat_map(|area| area.points()).map(|at| (at, Content::Other)));
    }
    places
}

/// The search for one link's place.
struct Spot<'a> {
    cells: &'a HashMap<Point, Content>,
    bounds: Area,
    link: usize,
    width: i32,
}

impl Spot<'_> {
    /// The place nearest the middle of `route`: on the line if possible, or else beside it.
    fn find(&self, route: &[Point]) -> Option<Area> {
        let mut inner: Vec<usize> = (1..route.len() - 1).collect();
        inner.sort_by_key(|&index| (2 * index).abs_diff(route.len() - 1));
        // The cells next to the ends may hold arrowheads.
        let on_it = inner.iter().filter(|&&index| index > 1 && index + 2 < route.len());
        let on_line = on_it.copied().find_map(|index| self.on_line(route, index));
        on_line.or_else(|| inner.iter().find_map(|&index| self.beside_line(route, index)))
    }

    /// The place for the text on the line at `route[index]`, if the line is straight there and the text
    /// touches nothing else.
    fn on_line(&self, route: &[Point], index: usize) -> Option<Area> {
        let (at, heading) = (route[index], Direction::between(route[index - 1], route[index]));
        let area = self.text_at(at.x - self.width / 2, at.y);
        let fits = if heading.is_vertical() {
            at.step(heading) == route[index + 1]
                && self.is_own(at)
                && widened(area).points().all(|cell| cell == at || self.is_free(cell))
        } else {
            widened(area).points().all(|cell| self.is_own(cell))
        };
        fits.then_some(area)
    }

    /// A place for the text beside `route[index]`. The text must touch its own line and no other, so that
    /// it is clear which line it belongs to.
    fn beside_line(&self, route: &[Point], index: usize) -> Option<Area> {
        let at = route[index];
        let candidates = if Direction::between(route[index - 1], at).is_vertical() {
            [self.text_at(at.x + 1, at.y), self.text_at(at.x - self.width, at.y)]
        } else {
            [-1, 1].map(|rows| self.text_at(at.x - self.width / 2, at.y + rows))
        };
        let is_others =
            |cell| matches!(self.cells.get(&cell), Some(Content::Line(other)) if *other != self.link);
        candidates.into_iter().filter(|_| self.is_own(at)).find(|&area| {
            area.points().all(|cell| self.is_free(cell))
                && widened(area).points().all(|cell| self.is_own(cell) || !self.cells.contains_key(&cell))
                && !area
                    .points()
                    .any(|cell| is_others(cell.step(Direction::Up)) || is_others(cell.step(Direction::Down)))
        })
    }

    fn text_at(&self, x: i32, y: i32) -> Area {
        Area { x, y, width: self.width, height: 1 }
    }

    fn is_own(&self, cell: Point) -> bool {
        self.cells.get(&cell) == Some(&Content::Line(self.link))
    }

    fn is_free(&self, cell: Point) -> bool {
        self.bounds.contains(cell) && !self.cells.contains_key(&cell)
    }
}

/// `area` with one more column at each side.
fn widened(area: Area) -> Area {
    Area { x: area.x - 1, width: area.width + 2, ..area }
}
