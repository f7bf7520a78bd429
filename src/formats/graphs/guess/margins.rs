//! What a spreadsheet has around a matrix: a title, totals, names on the right, or several labels on the left.

use foldhash::HashSet;

use crate::formats::graphs::fault::offset_of;
use crate::formats::graphs::matrix::value;
use crate::formats::graphs::reading::Margin;
use crate::formats::graphs::table::{Row, Rows, Sample};
use crate::formats::graphs::vocabulary::names_a_total;

#[derive(Clone, Copy)]
pub struct Margins<'t> {
    /// The table without a title and a row of totals.
    pub text: &'t str,
    pub columns: Margin,
    pub has_totals: bool,
}

/// The rows from the names above the matrix on.
pub fn below_title<'a, 't>(sample: &'a Sample<'t>) -> &'a [Row<'t>] {
    let has_corner =
        |row: &Row<'_>| row.width() > 2 && (row.get(0).is_empty() || row.line.starts_with([' ', '\t']));
    let is_words = |row: &Row<'_>| row.from(0).all(|name| value(name).is_none());
    let is_title = |title: &Row<'_>, above: &Row<'_>| {
        value(title.get(0)).is_none()
            && is_words(above)
            && (title.width() == 1 || has_corner(above) && !has_corner(title))
    };
    match &sample.rows[..] {
        [title, above, ..] if is_title(title, above) => &sample.rows[1..],
        rows => rows,
    }
}

impl<'t> Margins<'t> {
    pub fn of(sample: &Sample<'t>) -> Self {
        let mut margins = Self { text: sample.text, columns: Margin::None, has_totals: false };
        let rows = below_title(sample);
        let [above, body @ ..] = rows else { return margins };
        if rows.len() < sample.rows.len() {
            margins.text = &sample.text[offset_of(above.line, sample.text)..];
        }
        let width = body.first().map_or(0, Row::width);
        let ends_with_its_name = |(column, row): (usize, &Row<'_>)| {
            row.width() == width
                && value(row.get(0)).is_some()
                && value(above.get(column)).is_none()
                && row.get(width - 1) == above.get(column)
        };
        if width > 2 && body.iter().enumerate().all(ends_with_its_name) {
            margins.columns = Margin::NamesOnTheRight { width };
        } else if let Some(labels) = labels(above, body) {
            margins.columns = labels;
        } else if width > 2 {
            margins.find_totals(sample, above, body);
        }
        margins
    }

    /// A vertex may be called Total too, so the sums must be right.
    fn find_totals(&mut self, sample: &Sample<'t>, above: &Row<'t>, body: &[Row<'t>]) {
        let number = |text: &str| value(text).unwrap_or(f64::NAN);
        let is_close = |sum: f64, total: f64| (sum - total).abs() <= total.abs() / 100.0;
        let last = body[0].width() - 1;
        let adds_up = |row: &Row<'t>| {
            names_a_total(row.get(0))
                || is_close((1..last).map(|column| number(row.get(column))).sum(), number(row.get(last)))
        };
        let (over, line) = self.text.split_at(self.text.trim_end().rfind('\n').map_or(0, |end| end + 1));
        if names_a_total(above.get(above.width() - 1)) && body.iter().all(adds_up) {
            (self.columns, self.has_totals) = (Margin::Totals, true);
        }
        let totals = Rows::of_line(line, sample.separator);
        if totals.width() < 3 || !names_a_total(totals.get(0)) {
            return;
        }
        let mut sums = vec![0.0; totals.width() - 1 - usize::from(self.has_totals && totals.width() > last)];
        let mut rows =
            Rows::new(over.get(offset_of(body[0].line, over)..).unwrap_or_default(), sample.separator);
        while let Ok(Some(row)) = rows.next_filled() {
            sums.iter_mut().zip(&row.cells[1..]).for_each(|(sum, cell)| *sum += number(&cell.text));
        }
        let is_vertex = !self.has_totals && above.from(0).any(|name| name == totals.get(0));
        if !is_vertex
            && sums.iter().zip(&totals.cells[1..]).all(|(&sum, total)| is_close(sum, number(&total.text)))
        {
            (self.text, self.has_totals) = (over, true);
        }
    }
}

/// The columns before the numbers, if there are several and one repeats the names `above` the numbers.
fn labels(above: &Row<'_>, body: &[Row<'_>]) -> Option<Margin> {
    (2..=4).filter(|count| above.width() >= count + 3 && body.len() >= 3).find_map(|count| {
        let repeats = |&names: &usize| {
            body.iter()
                .take(above.width() - count)
                .enumerate()
                .all(|(at, row)| row.get(names) == above.get(count + at))
        };
        let mut names = above.from(count);
        let are_names = names.clone().collect::<HashSet<_>>().len() + count == above.width()
            && (value(above.get(1)).is_none() || names.all(|name| value(name).is_none()));
        (0..count).find(repeats).filter(|_| are_names).map(|names| Margin::Labels { count, names })
    })
}
