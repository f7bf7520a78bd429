//! What a spreadsheet has around a matrix: a title, totals, or the names on the right.

use super::value;
use crate::formats::graphs::fault::offset_of;
use crate::formats::graphs::guess::{Row, Sample};
use crate::formats::graphs::scan::is_any;
use crate::formats::graphs::table::rows::{Field, Rows};

const TOTALS: [&str; 12] = [
    "total",
    "totals",
    "sum",
    "all",
    "grand total",
    "row total",
    "column total",
    "degree",
    "summe",
    "gesamt",
    "totale",
    "Σ",
];

#[derive(Clone, Copy)]
pub struct Margins<'t> {
    /// Without a title and a row of totals.
    pub text: &'t str,
    last_column: LastColumn,
    pub has_totals: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum LastColumn {
    Cells,
    Totals,
    /// With the width of a row.
    Names(usize),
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
        let mut margins = Self { text: sample.text, last_column: LastColumn::Cells, has_totals: false };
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
            margins.last_column = LastColumn::Names(width);
        } else if width > 2 {
            margins.find_totals(sample, above, body);
        }
        margins
    }

    /// A vertex may be called Total too, so the sums must be right.
    fn find_totals(&mut self, sample: &Sample<'t>, above: &Row<'t>, body: &[Row<'t>]) {
        let number = |text| value(text).unwrap_or(f64::NAN);
        let is_close = |sum: f64, total: f64| (sum - total).abs() <= total.abs() / 100.0;
        let last = body[0].width() - 1;
        let adds_up = |row: &Row<'t>| {
            is_any(row.get(0), &TOTALS)
                || is_close((1..last).map(|column| number(row.get(column))).sum(), number(row.get(last)))
        };
        let (over, line) = self.text.split_at(self.text.trim_end().rfind('\n').map_or(0, |end| end + 1));
        if is_any(above.get(above.width() - 1), &TOTALS) && body.iter().all(adds_up) {
            (self.last_column, self.has_totals) = (LastColumn::Totals, true);
        }
        let totals = Rows::of_line(line, sample.separator);
        if totals.len() < 3 || !is_any(totals[0].raw, &TOTALS) {
            return;
        }
        let mut sums = vec![0.0; totals.len() - 1 - usize::from(self.has_totals && totals.len() > last)];
        let mut rows =
            Rows::new(over.get(offset_of(body[0].line, over)..).unwrap_or_default(), sample.separator);
        while let Ok(Some(_)) = rows.next_filled() {
            sums.iter_mut().zip(&rows.fields[1..]).for_each(|(sum, cell)| *sum += number(cell.raw));
        }
        let is_vertex = !self.has_totals && above.from(0).any(|name| name == totals[0].raw);
        if !is_vertex && sums.iter().zip(&totals[1..]).all(|(&sum, total)| is_close(sum, number(total.raw))) {
            (self.text, self.has_totals) = (over, true);
        }
    }

    /// Makes the latest of `rows` one of a plain matrix.
    pub fn straighten(&self, rows: &mut Rows<'t>) {
        match self.last_column {
            LastColumn::Totals if !rows.fields.is_empty() => {
                rows.fields.pop();
                rows.full_width = rows.fields.len();
                while rows.fields.pop_if(|field| field.raw.is_empty()).is_some() {}
            }
            LastColumn::Names(width) if rows.full_width == width => {
                rows.fields.resize(width, Field { raw: &self.text[..0], quoted: false });
                rows.fields.rotate_right(1);
            }
            _ => {}
        }
    }
}
