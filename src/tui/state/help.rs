//! The text of the help.

use ratatui::text::{Line, Span};

use crate::formats::formula::FORMS;
use crate::problems::Problems;
use crate::tui::keys::SECTIONS;
use crate::tui::theme::{ACCENT, STRONG};
use crate::tui::words::wrap;

const KEY_COLUMN: usize = 16;

const SIGNS: &[(&str, &str)] = &[
    ("· ► ✓ ●", "in the tree: pending, the latest step, done, a breakpoint"),
    ("✗", "a node that causes a difference from the graph of --against, or has such a node folded inside it"),
    ("« »", "a row whose indent does not fit: it belongs farther left, or farther right"),
    ("52 → 2, *3", "a value that the step changed; a distance where there was no path before"),
    ("(a:2)", "the vertex a, of weight 2; no weights show where all are 1, or 0 beside edge weights"),
    ("─3─ ╌3…5╌", "the weight of an edge; the least and greatest of several"),
    ("[a:2] ═══", "a vertex and an edge of the path or cycle in the values"),
    ("━━━", "every vertex at one end has an edge to every vertex at the other"),
    ("╌╌╌", "edges to some of the vertices in a closed box"),
    ("─│─", "two lines cross; lines never branch"),
    (
        "k, h, ℓ",
        "nested added vertices, the largest pattern given by edges, the deepest tree-depth pattern. They measure this expression, so they are upper bounds for the graph",
    ),
];

/// The lines of help that list the syntax of formulas.
pub fn form_lines() -> impl Iterator<Item = Line<'static>> {
    FORMS.into_iter().map(|[form, meaning]| {
        Line::from(vec![Span::styled(format!(" {form:28}"), ACCENT), Span::raw(meaning)])
    })
}

/// The help, wrapped to `width`.
pub fn help_lines(width: u16, problems: &Problems) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    let mut add_section = |title: &'static str, entries: Vec<(String, String)>| {
        lines.push(Line::styled(title, STRONG));
        for (mut sign, meaning) in entries {
            for part in wrap(&meaning, usize::from(width).saturating_sub(KEY_COLUMN).max(10)) {
                let sign = format!(" {:1$}", std::mem::take(&mut sign), KEY_COLUMN - 1);
                lines.push(Line::from(vec![Span::styled(sign, ACCENT), Span::raw(part.to_owned())]));
            }
        }
        lines.push(Line::default());
    };
    for section in SECTIONS {
        let entries = section
            .entries
            .iter()
            .map(|entry| (entry.key_names(problems).collect::<Vec<_>>().join(" "), entry.meaning(problems)));
        add_section(section.title, entries.collect());
    }
    let mut signs = SIGNS.to_vec();
    for term in problems.all().iter().flat_map(|problem| problem.about().definitions) {
        if !signs.contains(&(term.sign, term.meaning)) {
            signs.push((term.sign, term.meaning));
        }
    }
    add_section(
        "Reading the screen",
        signs.into_iter().map(|(sign, meaning)| (sign.into(), meaning.into())).collect(),
    );
    lines.push(Line::styled("Formulas", STRONG));
    lines.extend(form_lines());
    lines
}
