//! Which level of detail to show, and in how much room.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use super::diagram::Diagram;
use super::geometry::Point;
use super::layout::Layout;
use crate::progress::{Progress, Stopped};

/// How many searches are remembered.
const MEMORY: usize = 128;

/// A cache of the latest layout searches, so that stepping back, zooming or switching to another problem
/// repeats none.
#[derive(Default)]
pub struct Layouts(Mutex<VecDeque<Searched>>);

struct Searched {
    diagram: Diagram,
    room: Point,
    layout: Option<Arc<Layout>>,
}

impl Layouts {
    fn search(
        &self,
        diagram: &Diagram,
        room: Point,
        progress: &Progress,
    ) -> Result<Option<Arc<Layout>>, Stopped> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(searched) =
            known.iter().find(|searched| searched.room == room && searched.diagram == *diagram)
        {
            return Ok(searched.layout.clone());
        }
        let layout = Layout::search(diagram, room, progress)?.map(Arc::new);
        known.push_front(Searched { diagram: diagram.clone(), room, layout: layout.clone() });
        known.truncate(MEMORY);
        Ok(layout)
    }

    /// The index and the layout of the first level, from `first` on, that reads well in `room`. If none
    /// does, returns the last level, with no layout.
    pub fn finest_readable(
        &self,
        levels: &[Diagram],
        first: usize,
        room: Point,
        progress: &Progress,
    ) -> Result<(usize, Option<Arc<Layout>>), Stopped> {
        for (level, diagram) in
            levels.iter().enumerate().skip(first).filter(|(_, diagram)| diagram.is_plain())
        {
            let layout = self.search(diagram, room, progress)?;
            if layout.as_ref().is_some_and(|layout| layout.crossings() <= diagram.tolerated_crossings()) {
                return Ok((level, layout));
            }
        }
        Ok((levels.len() - 1, None))
    }

    /// A layout in `room`, or else in a larger room, over which the viewer's pane scrolls.
    pub fn in_any_room(
        &self,
        diagram: &Diagram,
        mut room: Point,
        progress: &Progress,
    ) -> Result<Option<Arc<Layout>>, Stopped> {
        const LARGEST: Point = Point { x: 400, y: 160 };
        loop {
            let layout = self.search(diagram, room, progress)?;
            if layout.is_some() || room.x >= LARGEST.x && room.y >= LARGEST.y {
                return Ok(layout);
            }
            room = Point { x: (room.x * 2).clamp(30, LARGEST.x), y: (room.y * 2).clamp(10, LARGEST.y) };
        }
    }
}
