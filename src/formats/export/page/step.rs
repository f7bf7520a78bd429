//! One step on the page: its figure, its explanation, and the tables that fold away under them.
//!
//! Whatever reveals the step's result has the CSS class `value`. The page's checkbox for exercises hides that
//! class, so that a reader can work the result out first.

use std::io::{self, Write};
use std::ops::RangeBounds;

use super::{Page, WriteError, escaped, heading};
use crate::expr::Node;
use crate::figure::map::Spot;
use crate::figure::svg::Film;
use crate::limits;
use crate::problems::PatternSteps;
use crate::progress::Progress;
use crate::report::{Explanation, Part, Table, Witness};
use crate::text::{capitalized, grouped};

/// A table with more rows is left out, since it would not fit on a slide.
const MOST_TABLE_ROWS: usize = 13;

impl Page<'_> {
    pub(super) fn write_step(
        &self,
        number: usize,
        node: Node<'_>,
        figure: Option<(&Film<'_>, Spot)>,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<(), WriteError> {
        let (explanation, report) = (self.steps.explain(node, progress), self.steps.report(node, progress)?);
        let pairs = self.steps.pairs(node, progress)?;
        progress.check()?;
        let is_answer = node.parent().is_none();
        let title = escaped(&heading(node)).into_owned();
        writeln!(
            out,
            "<section id='step-{number}'>\n<h2><span>Step {}</span> {title}</h2>",
            grouped(number)
        )?;
        if let Some((film, size)) = figure {
            write_figure(film, size, node, explanation.lit_beside(&report, is_answer), out)?;
        }
        writeln!(out, "<div class='lesson'>")?;
        write_parts(&explanation, ..Part::Details, out)?;
        let measure = self.steps.scalars(node).last().map_or("value", |scalar| scalar.name);
        let sought = explanation.sought.clone().unwrap_or_else(|| format!("the {measure}"));
        writeln!(out, "<button class='reveal' hidden>Work out {}, then click</button>", escaped(&sought))?;
        let headline = &pairs.as_ref().unwrap_or(&report).headline;
        let headline = if is_answer { format!("Answer: {headline}") } else { capitalized(headline) };
        writeln!(out, "<p class='value headline'>{}</p>", escaped(&headline))?;
        for remark in report.remarks.iter().filter(|_| is_answer) {
            writeln!(out, "<p class='value'>{}</p>", escaped(remark))?;
        }
        write_parts(&explanation, Part::Details.., out)?;
        let tables = report.tables.iter().chain(pairs.iter().flat_map(|pairs| &pairs.tables));
        tables
            .filter(|table| table.rows.len() <= MOST_TABLE_ROWS)
            .try_for_each(|table| write_table(table, out))?;
        if let Some(inner) = node.tree_depth_pattern()
            && inner.root().steps().nth(limits::UNFORCED_PAGE_STEPS).is_none()
            && let Some(pattern) = self.steps.in_pattern(node, progress)?
        {
            write_pattern(inner.root(), &pattern, out, progress)?;
        }
        Ok(writeln!(out, "</div>\n</section>")?)
    }
}

fn write_figure(
    film: &Film<'_>,
    size: Spot,
    node: Node<'_>,
    lit: Option<&Witness>,
    out: &mut dyn Write,
) -> io::Result<()> {
    const MARGIN: f32 = 14.0;
    let (width, height) = (size.x + 2.0 * MARGIN, size.y + 2.0 * MARGIN);
    writeln!(
        out,
        "<figure><svg viewBox='-{MARGIN} -{MARGIN} {width:.0} {height:.0}' style='--at:{};--width:{width:.0}px' role='img' \
         aria-label='The graph after this step'>\n<use href='#figure'/>\n{}",
        node.id().index(),
        film.step(node)
    )?;
    let Some(lit) = lit else { return writeln!(out, "</svg></figure>") };
    let name = escaped(lit.name);
    writeln!(
        out,
        "<g class='value'>\n{}</g></svg><figcaption class='value'>In magenta: the {name}.</figcaption></figure>",
        film.lit(lit)
    )
}

fn write_parts(
    explanation: &Explanation,
    wanted: impl RangeBounds<Part>,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (part, lines) in explanation.parts().filter(|(part, _)| wanted.contains(part)) {
        let class = match part {
            Part::Rule => "rule",
            Part::Example => "example value",
            Part::Result => "value",
            Part::Details => "details value",
        };
        let heading =
            explanation.heading(part).map(|heading| format!("<b>{heading}</b> ")).unwrap_or_default();
        let lines: Vec<String> = lines.iter().map(|line| format!("<p>{}</p>", escaped(line))).collect();
        writeln!(out, "<div class='row {class}'>{heading}<div>{}</div></div>", lines.join("\n"))?;
    }
    Ok(())
}

fn write_table(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let has_changes = table.before.as_ref().is_some_and(|before| *before != table.rows);
    let remark = if has_changes { "; what this step changed is marked" } else { "" };
    writeln!(out, "<details class='value'><summary>{}{remark}</summary><table>", escaped(&table.title))?;
    for (i, row) in table.rows.iter().enumerate() {
        let cell = |(j, text): (usize, &String)| match table.before.as_ref().map(|rows| &rows[i][j]) {
            _ if i == 0 || j == 0 => format!("<th>{}</th>", escaped(text)),
            Some(before) if before != text => {
                format!("<td><mark title='before: {}'>{}</mark></td>", escaped(before), escaped(text))
            }
            _ => format!("<td>{}</td>", escaped(text)),
        };
        writeln!(out, "<tr>{}</tr>", String::from_iter(row.iter().enumerate().map(cell)))?;
    }
    writeln!(out, "</table></details>")
}

/// The steps within a tree-depth pattern, whose root is `written`.
fn write_pattern(
    written: Node<'_>,
    inner: &PatternSteps,
    out: &mut dyn Write,
    progress: &Progress,
) -> io::Result<()> {
    writeln!(
        out,
        "<details class='value'><summary>The pattern, key by key</summary>\n<p>{}</p>",
        escaped(inner.meaning)
    )?;
    for step in written.steps() {
        writeln!(out, "<h3>{}</h3>", escaped(&heading(step)))?;
        write_parts(&inner.steps.explain(inner.pattern.node(step.id()), progress), ..Part::Details, out)?;
    }
    writeln!(out, "</details>")
}
