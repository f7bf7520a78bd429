//! Lines on the cell grid, round labels and boxes.
//!
//! No two lines share a stretch, a bend or an end, so there are no junctions: where two meet,
//! both go straight on. A line passes the border only of a box that holds one of its ends.
//!
//! The links are routed one at a time, straight and short ones first. Each takes its cheapest way, found
//! by A*, where length, bends, crossings and crowding all have a cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::{Arrows, Diagram, Link, ShapeId};
use super::geometry::{Area, Direction, Point};

// What each blemish costs. A row is about as long as two columns.
const COLUMN: i32 = 2;
const ROW: i32 = 4;
const BEND: i32 = 12;
const CROSSING: i32 = 50;
/// A bend right next to an end of the line.
const CRAMPED: i32 = 10;
/// An end in the first or the last column of its shape.
const AT_THE_RIM: i32 = 10;
const ON_A_TITLE: i32 = 10;
const BESIDE_SHAPE: i32 = 5;
const BESIDE_LINE: i32 = 2;

/// The cells of a line, with a cell of the shape at each end.
pub type Route = Vec<Point>;

/// What the shapes put in a cell. A line may cross a frame's border, but not a solid cell: a label, or a
/// frame's corner.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Free,
    Solid,
    Border { frame: ShapeId, vertical: bool },
}

/// What the lines so far put in a cell. Only a straight stretch may be crossed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Traffic {
    None,
    Straight {
        vertical: bool,
    },
    /// A bend, an end or a crossing.
    Full,
}

/// Finds the lines of a placed diagram.
pub struct Router<'a> {
    diagram: &'a Diagram,
    areas: &'a [Area],
    bounds: Area,
    titles: &'a [Area],
    ground: Vec<Ground>,
    traffic: Vec<Traffic>,
}

/// A cell, and the direction in which a line enters it.
#[derive(Clone, Copy)]
struct Arrival {
    at: Point,
    heading: Direction,
}

/// How the search got to an [`Arrival`].
#[derive(Clone, Copy)]
struct Trail {
    cost: i32,
    /// The heading one cell earlier, unless the line starts here.
    before: Option<Direction>,
}

impl<'a> Router<'a> {
    /// Lines stay within `bounds`, whose corner is the origin.
    pub fn new(diagram: &'a Diagram, areas: &'a [Area], bounds: Area) -> Self {
        let cells = (bounds.width * bounds.height) as usize;
        let mut router = Self {
            diagram,
            areas,
            bounds,
            titles: &[],
            ground: vec![Ground::Free; cells],
            traffic: vec![Traffic::None; cells],
        };
        for (frame, (shape, &area)) in diagram.shapes.iter().zip(areas).enumerate().skip(1) {
            for point in area.points().filter(|&point| area.is_on_edge(point)) {
                let (index, vertical) = (router.index(point), point.x == area.x || point.x == area.right());
                let passable = shape.is_frame() && !area.is_corner(point);
                router.ground[index] =
                    if passable { Ground::Border { frame, vertical } } else { Ground::Solid };
            }
        }
        router
    }

    /// Lines keep off `titles` where that costs little.
    pub fn avoiding(self, titles: &'a [Area]) -> Self {
        Self { titles, ..self }
    }

    /// Forbids lines to touch `titles`.
    pub fn barred_from(mut self, titles: &[Area]) -> Self {
        for point in titles.iter().flat_map(|area| area.points()) {
            let index = self.index(point);
            self.ground[index] = Ground::Solid;
        }
        self
    }

    /// A route for each link, if all of them find one.
    pub fn route_all(mut self) -> Option<Vec<Route>> {
        let links = &self.diagram.links;
        let mut order: Vec<usize> = (0..links.len()).collect();
        order.sort_by_key(|&i| {
            let apart = self.areas[links[i].from].distance(self.areas[links[i].to]);
            (apart.x.min(apart.y) > 0, apart.x + 2 * apart.y)
        });
        let mut routes = (0..4).find_map(|_| self.route_in_order(&mut order))?;
        // Each line chose before the later ones were there, so each chooses again.
        for &i in &order {
            routes[i].clear();
            self.traffic.fill(Traffic::None);
            routes.iter().for_each(|route| self.occupy(route));
            routes[i] = self.find(&links[i])?;
        }
        Some(routes)
    }

    /// Routes the links in `order`. If a link finds no way, moves it to the front of `order` for the next
    /// attempt, and returns `None`.
    fn route_in_order(&mut self, order: &mut [usize]) -> Option<Vec<Route>> {
        self.traffic.fill(Traffic::None);
        let mut routes = vec![Route::new(); order.len()];
        for turn in 0..order.len() {
            let Some(route) = self.find(&self.diagram.links[order[turn]]) else {
                order[..=turn].rotate_right(1);
                return None;
            };
            self.occupy(&route);
            routes[order[turn]] = route;
        }
        Some(routes)
    }

    fn index(&self, point: Point) -> usize {
        (point.y * self.bounds.width + point.x) as usize
    }

    fn occupy(&mut self, route: &[Point]) {
        for (i, cells) in route.windows(3).enumerate() {
            let (heading, index) = (Direction::between(cells[0], cells[1]), self.index(cells[1]));
            let crossable = i > 0 && i + 3 < route.len() && cells[1].step(heading) == cells[2];
            self.traffic[index] = match self.traffic[index] {
                Traffic::None if crossable => Traffic::Straight { vertical: heading.is_vertical() },
                _ => Traffic::Full,
            };
        }
    }

    /// The cheapest route, by A*.
    fn find(&self, link: &Link) -> Option<Route> {
        let target = self.areas[link.to];
        let state = |arrival: Arrival| self.index(arrival.at) * 4 + arrival.heading as usize;
        let estimate = |at: Point| {
            let apart = Area::spanning(at, at).distance(target);
            COLUMN * apart.x + ROW * apart.y + BEND * i32::from(apart.x > 0 && apart.y > 0)
        };
        let mut trails = vec![Trail { cost: i32::MAX, before: None }; self.ground.len() * 4];
        let mut queue = BinaryHeap::new();
        let reach = |arrival: Arrival, trail: Trail, trails: &mut [Trail], queue: &mut BinaryHeap<_>| {
            if trail.cost < trails[state(arrival)].cost {
                trails[state(arrival)] = trail;
                queue.push(Reverse((trail.cost + estimate(arrival.at), state(arrival))));
            }
        };
        for (arrival, cost) in self.departures(link) {
            reach(arrival, Trail { cost, before: None }, &mut trails, &mut queue);
        }
        while let Some(Reverse((bound, index))) = queue.pop() {
            let cell = (index / 4) as i32;
            let at = Point { x: cell % self.bounds.width, y: cell / self.bounds.width };
            let (here, trail) = (Arrival { at, heading: Direction::ALL[index % 4] }, trails[index]);
            if bound > trail.cost + estimate(at) {
                continue;
            }
            if target.contains(at) {
                return retrace(here, |arrival| trails[state(arrival)].before);
            }
            for heading in Direction::ALL {
                if let Some(cost) = self.move_cost(link, here, heading, trail.before.is_none()) {
                    let trail = Trail { cost: trail.cost + cost, before: Some(here.heading) };
                    reach(Arrival { at: at.step(heading), heading }, trail, &mut trails, &mut queue);
                }
            }
        }
        None
    }

    /// The cells in which a line can start, with what that costs.
    fn departures(&self, link: &Link) -> impl Iterator<Item = (Arrival, i32)> {
        let area = self.areas[link.from];
        let sides = area.points().flat_map(|port| Direction::ALL.map(|heading| (port, heading)));
        sides.filter(move |&(port, heading)| !area.contains(port.step(heading))).filter_map(
            |(port, heading)| {
                let arrival = Arrival { at: port.step(heading), heading };
                let cost = self.port_cost(link.from, port, heading)? + self.entry_cost(link, arrival)?;
                (self.traffic[self.index(arrival.at)] == Traffic::None).then_some((arrival, cost))
            },
        )
    }

    /// The cost of going on from `here`, where that is allowed.
    fn move_cost(&self, link: &Link, here: Arrival, heading: Direction, is_first: bool) -> Option<i32> {
        let (index, next) = (self.index(here.at), here.at.step(heading));
        let (is_last, is_alone) = (self.areas[link.to].contains(next), self.traffic[index] == Traffic::None);
        let (arrow_back, arrow_on) =
            (is_first && link.arrows == Arrows::Both, is_last && link.arrows != Arrows::None);
        let turns = heading != here.heading;
        let can_turn = is_alone && self.ground[index] == Ground::Free && !arrow_back && !arrow_on;
        if heading == here.heading.opposite()
            || turns && !can_turn
            || arrow_back && arrow_on
            || is_last && !is_alone
        {
            return None;
        }
        let cost = if is_last {
            self.port_cost(link.to, next, heading)? + if heading.is_vertical() { ROW } else { COLUMN }
        } else {
            self.entry_cost(link, Arrival { at: next, heading })?
        };
        Some(cost + i32::from(turns) * (BEND + CRAMPED * i32::from(is_first || is_last)))
    }

    /// The cost of a line meeting `shape` at the cell `port`, or `None` if no line may end there. The
    /// middle of a side is cheapest.
    fn port_cost(&self, shape: ShapeId, port: Point, heading: Direction) -> Option<i32> {
        let area = self.areas[shape];
        if self.diagram.shapes[shape].is_frame() && self.ground[self.index(port)] == Ground::Solid {
            return None;
        }
        let off_centre = |at: i32, first: i32, last: i32| (2 * at - first - last).abs();
        Some(if heading.is_vertical() {
            let at_the_rim = port.x == area.x || port.x == area.right();
            off_centre(port.x, area.x, area.right()) * 2 * BEND / (area.width + BEND)
                + AT_THE_RIM * i32::from(at_the_rim)
                + self.title_cost(port)
        } else {
            off_centre(port.y, area.y, area.bottom()) * 2 * BEND / (area.height + BEND / 2)
        })
    }

    /// The cost of entering a cell, or `None` if the line of `link` may not enter it that way.
    fn entry_cost(&self, link: &Link, Arrival { at, heading }: Arrival) -> Option<i32> {
        if !self.bounds.contains(at) {
            return None;
        }
        let vertical = heading.is_vertical();
        let holds = |frame, end| frame != end && self.diagram.is_within(end, frame);
        let ground = match self.ground[self.index(at)] {
            Ground::Free => Direction::ALL
                .into_iter()
                .filter(|side| side.is_vertical() != vertical)
                .map(|side| self.crowding(at.step(side), vertical))
                .sum(),
            Ground::Border { frame, vertical: along }
                if along != vertical && holds(frame, link.from) != holds(frame, link.to) =>
            {
                self.title_cost(at)
            }
            _ => return None,
        };
        let traffic = match self.traffic[self.index(at)] {
            Traffic::None => 0,
            Traffic::Straight { vertical: along } if along != vertical => CROSSING,
            _ => return None,
        };
        Some(ground + traffic + if vertical { ROW } else { COLUMN })
    }

    fn title_cost(&self, at: Point) -> i32 {
        ON_A_TITLE * i32::from(self.titles.iter().any(|title| title.contains(at)))
    }

    /// The cost of running past the cell `beside`. Columns are closer together than rows.
    fn crowding(&self, beside: Point, vertical: bool) -> i32 {
        if !self.bounds.contains(beside) {
            return 0;
        }
        match (self.ground[self.index(beside)], self.traffic[self.index(beside)]) {
            (Ground::Free, Traffic::None) => 0,
            (Ground::Free, _) => BESIDE_LINE * i32::from(vertical),
            _ if vertical => BESIDE_SHAPE,
            _ => BESIDE_SHAPE / 2,
        }
    }
}

/// The route that ends with `last`, unless it runs into itself.
fn retrace(last: Arrival, heading_before: impl Fn(Arrival) -> Option<Direction>) -> Option<Route> {
    let mut route = vec![last.at];
    let mut arrival = Some(last);
    while let Some(current) = arrival {
        let at = current.at.step(current.heading.opposite());
        if route.contains(&at) {
            return None;
        }
        route.push(at);
        arrival = heading_before(current).map(|heading| Arrival { at, heading });
    }
    route.reverse();
    Some(route)
}
