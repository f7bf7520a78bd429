//! How much a sheet looks like a table of edges, by its cells alone and not by what they say.

use foldhash::HashSet;

use super::strings::Fields;
use super::table::Table;

const SAMPLED_ROWS: usize = 1000;
const SAMPLED_COLUMNS: usize = 8;

/// What a sheet looks like, ordered from the least like a table of edges to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// No row has two cells.
    Lines,
    /// Most rows have one cell.
    Notes,
    /// At least half of the rows have several cells.
    Table,
    /// Two columns share many values, as the ends of edges mostly do.
    Network,
}

impl Shape {
    /// The shape of `table`, in a workbook with these `shared` strings.
    pub fn of(table: &Table, shared: &Fields) -> Self {
        let (mut lines, mut wide_rows) = (0, 0);
        let mut columns: [HashSet<&str>; SAMPLED_COLUMNS] = Default::default();
        for cells in table.rows().take(SAMPLED_ROWS) {
            if cells.len() == 1 {
                lines += 1;
                continue;
            }
            wide_rows += 1;
            for (values, cell) in columns.iter_mut().zip(cells) {
                values.insert(table.field(cell.value, shared));
            }
        }
        let has_partner =
            |column: usize| columns[..column].iter().any(|other| share_a_third(other, &columns[column]));
        match wide_rows {
            0 => Self::Lines,
            _ if (0..SAMPLED_COLUMNS).any(has_partner) => Self::Network,
            _ if wide_rows < lines => Self::Notes,
            _ => Self::Table,
        }
    }
}

fn share_a_third(a: &HashSet<&str>, b: &HashSet<&str>) -> bool {
    !a.is_empty() && 3 * a.intersection(b).count() >= a.len().max(b.len())
}
