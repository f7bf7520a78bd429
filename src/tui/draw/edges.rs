//! The list of edges.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::parts::{remark, write_lines};
use crate::text::{Width, grouped};
use crate::tui::content::Edge;
use crate::tui::state::{Pane, Session};
use crate::tui::theme::{ACCENT, CURSOR, MUTED, PLAIN};
use crate::tui::words::{self, cut, vertex_name};

/// Draws the list of edges. Returns its legend, or `None` if there is nothing to show yet.
pub fn draw(session: &Session, area: Rect, screen: &mut Buffer) -> Option<Vec<Line<'static>>> {
    let (job, edges) = session.jobs.edges.recent()?;
    let node = job.row_id.row(job.document.expression()).node;
    let (expression, (first, cursor)) = (node.expression(), session.graph.edge_rows());
    if node.edge_count() == 0 {
        remark("no edges", area, screen);
        return Some(Vec::new());
    }
    let shown = edges.get(first.checked_sub(job.stretch.start)? as usize..)?;
    let shown = &shown[..shown.len().min(area.height.into())];
    let name = |vertex| cut(&vertex_name(expression, vertex), usize::from(area.width) * 2 / 5);
    let tails = shown.iter().map(|edge| name(edge.tail).width()).max().unwrap_or(0);
    let heads = shown.iter().map(|edge| name(edge.head).width()).max().unwrap_or(0);
    let weight = |edge: &Edge| edge.weight.map(|weight| format!("  {}", grouped(weight))).unwrap_or_default();
    let weights = shown.iter().map(|edge| weight(edge).len()).max().unwrap_or(0);
    let sign = if expression.is_directed() { '→' } else { '–' };
    let line = |(number, edge): (u64, &Edge)| {
        let (tail, head) = (name(edge.tail), name(edge.head));
        let (before, after) = (" ".repeat(tails - tail.width()), " ".repeat(heads - head.width()));
        let (maker, style) = match expression.node(edge.maker) {
            maker if maker.id() == node.id() => ("new".into(), ACCENT),
            maker => (format!("from {}", words::short_name(maker)), MUTED),
        };
        let line = Line::from(vec![
            format!(" {before}{tail} {sign} {head}{after}{:>weights$}   ", weight(edge)).into(),
            Span::styled(maker, style),
        ]);
        line.style(if number == cursor && session.focus == Pane::Graph { CURSOR } else { PLAIN })
    };
    write_lines((first..).zip(shown).map(line), area, screen);
    let range = format!("{}–{} of ", grouped(first + 1), grouped(first + shown.len() as u64));
    let total = words::edges(expression, node.edge_count());
    let fits = range.width() + total.width() <= usize::from(area.width).saturating_sub(2);
    Some(vec![Line::raw(if fits { range + &total } else { format!("from no. {}", grouped(first + 1)) })])
}
