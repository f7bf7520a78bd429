//! The formats that number their vertices: PACE, Matrix Market and graph6.

use super::numbering::Numbering;
use super::sink::{Ending, Sink, Spellings, Written};

fn numbered_from_one(sink: &Sink<'_>) -> (Numbering, Spellings) {
    let names = sink.expression.names();
    let numbering = Numbering::new(names, 1);
    let spellings = (0..names.len()).map(|vertex| numbering.number(vertex).to_string()).collect();
    (numbering, spellings)
}

pub fn write_pace(sink: &mut Sink<'_>) -> Written {
    let (root, (_, numbers)) = (sink.expression.root(), numbered_from_one(sink));
    sink.put(&[&format!("p tdp {} {}\n", root.vertex_count(), root.edge_count())])?;
    sink.put_edges(|tail, head| [numbers.get(tail), " ", numbers.get(head), "\n"])
}

pub fn write_matrix_market(sink: &mut Sink<'_>) -> Written {
    let (root, (numbering, numbers)) = (sink.expression.root(), numbered_from_one(sink));
    let directed = sink.expression.is_directed();
    let symmetry = if directed { "general" } else { "symmetric" };
    let field = if sink.expression.has_edge_weights() { "real" } else { "pattern" };
    sink.put(&["%%MatrixMarket matrix coordinate ", field, " ", symmetry, "\n"])?;
    sink.put(&[&format!("{0} {0} {1}\n", root.vertex_count(), root.edge_count())])?;
    let ends = |tail: u32, head: u32| {
        // Matrix Market stores only the lower triangle of a symmetric matrix.
        let stays = directed || numbering.number(tail as usize) > numbering.number(head as usize);
        let (row, column) = if stays { (tail, head) } else { (head, tail) };
        [numbers.get(row), " ", numbers.get(column)]
    };
    sink.put_weighted_edges(ends, Ending::COLUMN)
}

/// How many pairs of vertices graph6 has a bit for.
pub fn graph6_bits(vertex_count: usize) -> u64 {
    vertex_count as u64 * (vertex_count as u64).saturating_sub(1) / 2
}

pub fn write_graph6(sink: &mut Sink<'_>) -> Written {
    write_graph6_in_bands(sink, 1 << 26)
}

/// Writes graph6 in bounded memory. Its bits come in another order than the expression's edges, so each pass
/// over all edges fills in the next `band` characters of the output.
fn write_graph6_in_bands(sink: &mut Sink<'_>, band: u64) -> Written {
    let root = sink.expression.root();
    let numbering = Numbering::new(sink.expression.names(), 0);
    let length = graph6_bits(root.vertex_count()).div_ceil(6);
    sink.progress.begin("writing graph6", length.div_ceil(band) * root.edge_count());
    sink.put_bytes(&graph6_size(root.vertex_count() as u64))?;
    for start in (0..length).step_by(band as usize) {
        let mut characters = vec![b'?'; band.min(length - start) as usize];
        for block in root.blocks() {
            for tail in block.tails.map(|tail| numbering.number(tail as usize)) {
                for head in block.heads.clone().map(|head| numbering.number(head as usize)) {
                    let bit = graph6_bits(tail.max(head) as usize) + u64::from(tail.min(head));
                    if let Some(character) = characters.get_mut((bit / 6).wrapping_sub(start) as usize) {
                        *character += 32 >> (bit % 6);
                    }
                }
                sink.progress.advance(block.heads.len() as u64)?;
            }
        }
        sink.put_bytes(&characters)?;
    }
    sink.put(&["\n"])
}

/// The number of vertices, as graph6 encodes it at the start of its line.
fn graph6_size(count: u64) -> Vec<u8> {
    let (marks, digits) = match count {
        ..=62 => (0, 1),
        63..=258_047 => (1, 3),
        _ => (2, 6),
    };
    let digits = (0..digits).rev().map(|place| b'?' + (count >> (6 * place) & 63) as u8);
    std::iter::repeat_n(b'~', marks).chain(digits).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Builder, Progress};

    #[test]
    fn sizes_take_one_four_or_eight_characters() {
        assert_eq!(graph6_size(30), [93]);
        assert_eq!(graph6_size(12_345), [126, 66, 63, 120]);
        assert_eq!(graph6_size(460_175_067), [126, 126, 63, 90, 90, 90, 90, 90]);
    }

    #[test]
    fn the_band_does_not_change_the_line() {
        let mut builder = Builder::undirected();
        let sides = [builder.independent(7, "a"), builder.clique(4, "b"), builder.independent(5, "c")];
        let root = builder.join(sides);
        let expression = builder.finish(root).unwrap();
        let line = |band| {
            let mut bytes = Vec::new();
            write_graph6_in_bands(&mut Sink::new(&expression, &mut bytes, &Progress::new()), band).unwrap();
            bytes
        };
        assert_eq!(line(1000).len(), 21);
        assert!((1..25).all(|band| line(band) == line(1000)));
    }
}
