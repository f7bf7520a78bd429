//! Where everything is on the screen, for drawing and for the mouse alike.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect, Size};

use super::View;
use crate::problems::{AnyProblem, Problems};
use crate::text::Width;
use crate::tui::words::cut;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Tree,
    Graph,
    Values,
}

/// The rectangles of the screen's parts, borders included. A part that is not shown has an empty one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Regions {
    pub header: Rect,
    pub banner: Rect,
    pub body: Rect,
    pub footer: Rect,
    pub tree: Rect,
    pub graph: Rect,
    pub values: Rect,
}

/// How many rows of the screen the panes would like.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// For a small graph, the rows that show all of it.
    pub graph: Option<u16>,
    /// The rows that a vertex's neighbours take, or a step's rule and example.
    pub values: u16,
    /// Whether the graph is large, and gains from every row.
    pub is_large: bool,
}

impl Pane {
    pub const ALL: [Self; 3] = [Self::Tree, Self::Graph, Self::Values];
}

impl Regions {
    /// The two panes that show while a formula is typed: the syntax of formulas, and the preview.
    pub fn formula(&self) -> [Rect; 2] {
        let height = (crate::formats::formula::FORMS.len() as u16 + 2).min(self.body.height / 2);
        [
            Rect { height, ..self.body },
            Rect { y: self.body.y + height, height: self.body.height - height, ..self.body },
        ]
    }

    /// Divides a screen. Only the pane `focus` shows if `alone` is set, or if the screen is too low for
    /// three.
    pub fn new(size: Size, banner_rows: u16, focus: Pane, alone: bool, needs: Needs) -> Self {
        let screen = Rect::from((Position::ORIGIN, size));
        let rows = [Length(1), Length(banner_rows.min(size.height / 3)), Fill(1), Length(1)];
        let [header, banner, body, footer] = Layout::vertical(rows).areas(screen);
        let spare = needs.graph.map_or(0, |rows| body.height.saturating_sub(rows)).min(body.height / 5 * 3);
        let spare = if body.width < 64 { 0 } else { spare.max(needs.values.min(body.height / 2)) };
        let usual =
            if needs.is_large { (body.height / 3).min(7).max(body.height / 4) } else { body.height / 3 };
        let values_rows = Length(usual.clamp(5, 16).max(spare));
        let tree_columns = Length((body.width / 3).clamp(30, 56));
        let [tree, graph, values] = match body.width {
            _ if alone || body.height < if body.width < 64 { 18 } else { 12 } => {
                Pane::ALL.map(|pane| if pane == focus { body } else { Rect::ZERO })
            }
            ..64 => Layout::vertical([Fill(2), Fill(4), values_rows]).areas(body),
            // The sentences of the values need more width than half of such a screen.
            64..110 => {
                let [top, values] = Layout::vertical([Fill(1), values_rows]).areas(body);
                let [tree, graph] = Layout::horizontal([tree_columns, Fill(1)]).areas(top);
                [tree, graph, values]
            }
            110.. => {
                let [tree, right] = Layout::horizontal([tree_columns, Fill(1)]).areas(body);
                let [graph, values] = Layout::vertical([Fill(1), values_rows]).areas(right);
                [tree, graph, values]
            }
        };
        Self { header, banner, body, footer, tree, graph, values }
    }

    pub fn of(&self, pane: Pane) -> Rect {
        [self.tree, self.graph, self.values][pane as usize]
    }

    /// Where the values' text goes.
    pub fn values_text(&self) -> Rect {
        self.values.inner(Margin::new(2, 1))
    }

    /// The picker's list, and its preview.
    pub fn picker(&self) -> [Rect; 2] {
        match self.body.width {
            ..64 => [self.body, Rect::ZERO],
            width => Layout::horizontal([Length((width / 3).clamp(30, 48)), Fill(1)]).areas(self.body),
        }
    }
}

/// A pane less its border.
pub fn inside(pane: Rect) -> Rect {
    pane.inner(Margin::new(1, 1))
}

/// The tabs at the right of the header, which leave at least `kept` columns. The longest titles are cut first.
pub fn problem_tabs(
    header: Rect,
    kept: usize,
    problems: &Problems,
    chosen: AnyProblem,
) -> Vec<(AnyProblem, String, Rect)> {
    const SHORTEST_TITLE: usize = 5;
    let titles = |longest: usize| -> Vec<(AnyProblem, String)> {
        let title = |(number, &problem): (usize, &AnyProblem)| match problem == chosen {
            true => (problem, format!("[{number} {}]", problem.about().title)),
            false if longest < SHORTEST_TITLE => (problem, format!(" {number} ")),
            false => (problem, format!(" {number} {} ", cut(problem.about().title, longest))),
        };
        (1..).zip(problems.all()).map(title).collect()
    };
    let fits = |titles: &Vec<(AnyProblem, String)>| {
        kept + titles.iter().map(|(_, title)| title.width()).sum::<usize>() <= header.width.into()
    };
    flush_right(header, (SHORTEST_TITLE..24).rev().map(titles).find(fits).unwrap_or_else(|| titles(0)))
}

/// The tabs at the right of the graph pane's top border. In a narrow pane, less space stands between them.
pub fn view_tabs(pane: Rect, chosen: View) -> Vec<(View, String, Rect)> {
    let title = |view: View| match view {
        _ if view == chosen => (view, format!("[{view:?}]")),
        _ if pane.width >= 64 => (view, format!(" {view:?} ")),
        _ if view < chosen => (view, format!(" {view:?}")),
        _ => (view, format!("{view:?} ")),
    };
    flush_right(
        Rect { height: pane.height.min(1), ..pane }.inner(Margin::new(1, 0)),
        View::ALL.map(title).into(),
    )
}

fn flush_right<T>(row: Rect, titles: Vec<(T, String)>) -> Vec<(T, String, Rect)> {
    let width: usize = titles.iter().map(|(_, title)| title.width()).sum();
    let mut x = row.right().saturating_sub(width as u16).max(row.x);
    let place = |(tab, title): (T, String)| {
        let area = Rect { x, width: title.width() as u16, ..row };
        x += area.width;
        (tab, title, area.intersection(row))
    };
    titles.into_iter().map(place).collect()
}
