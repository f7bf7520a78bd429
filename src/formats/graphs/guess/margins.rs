//! What a spreadsheet has around a matrix: a title, totals, names on the right, or several labels on the
//! left.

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
    /// The extra columns, which the reader takes off each row.
    pub columns: Margin,
    /// Whether a row or a column of totals was found.
    pub has_totals: bool,
}

/// The rows of `sample` without the first, if that is a title above the names of the columns.
pub fn below_title<'a, 't>(sample: &'a Sample<'t>) -> &'a [Row<'t>] {
    let has_corner =
        |row: &Row<'_>| row.width() > 2 && (row.get(0).is_empty() || row.line.starts_with([' ', '\t']));
    let is_words = |row: &Row<'_>| row.from(0).all(|name| value(name).is_none());
    // A title starts with a word, and stands above a row of words. It is one cell, or lacks the empty corner
    // that the row below it has.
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
        // As in `a,b` above `0,1,a` and `1,0,b`: each row ends with the name above the column of its own
        // number.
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

    /// Looks for a last column and a last row of totals. A vertex may be called Total too, so the sums must
    /// be right to within 1%.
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
        // One sum for each column of numbers, without the grand total in the corner.
        let mut sums = vec![0.0; totals.width() - 1 - usize::from(self.has_totals && totals.width() > last)];
        let mut rows =
            Rows::new(over.get(offset_of(body[0].line, over)..).unwrap_or_default(), sample.separator);
        while let Ok(Some(row)) = rows.next_filled() {
            sums.iter_mut().zip(&row.cells[1..]).for_each(|(sum, cell)| *sum += number(&cell.text));
        }
        // If `Total` also heads a column that does not add up, it is the name of a vertex.
        let is_vertex = !self.has_totals && above.from(0).any(|name| name == totals.get(0));
        if !is_vertex
            && sums.iter().zip(&totals.cells[1..]).all(|(&sum, total)| is_close(sum, number(&total.text)))
        {
            (self.text, self.has_totals) = (over, true);
        }
    }
}

/// The margin, if two to four columns stand before the numbers, and one of them repeats the names `above` the
/// numbers. An example is `code,country,FR,DE,IT` above `FR,France,0,1,1`.
fn labels(above: &Row<'_>, body: &[Row<'_>]) -> Option<Margin> {
    (2..=4).filter(|count| above.width() >= count + 3 && body.len() >= 3).find_map(|count| {
        let repeats = |&names: &usize| {
            body.iter()
                .take(above.width() - count)
                .enumerate()
                .all(|(at, row)| row.get(names) == above.get(count + at))
        };
        // The names above must all differ. Numbers count as names only if a word heads the second column.
        let mut names = above.from(count);
        let are_names = names.clone().collect::<HashSet<_>>().len() + count == above.width()
            && (value(above.get(1)).is_none() || names.all(|name| value(name).is_none()));
        (0..count).find(repeats).filter(|_| are_names).map(|names| Margin::Labels { count, names })
    })
}
