//! Adjacency matrices.

use std::collections::BTreeSet;

use crate::support::file;

#[test]
fn every_frame_gives_the_graph_that_was_written() {
    let mut rng = fastrand::Rng::with_seed(12);
    for _ in 0..1500 {
        let (size, is_symmetric) = (rng.usize(4..9), rng.bool());
        let mut cells = vec![vec![0; size]; size];
        for (row, column) in (0..size).flat_map(|row| (0..row).map(move |column| (row, column))) {
            cells[row][column] = rng.u8(..4);
            cells[column][row] = if is_symmetric { cells[row][column] } else { rng.u8(..4) };
        }
        (cells[0][1], cells[1][0]) = (1, if is_symmetric { 1 } else { 0 });
        let (separator, [above, beside, words, corner]) =
            ([",", ";", "\t", " "][rng.usize(..4)], [(); 4].map(|()| rng.bool()));
        let none = ["0", "0.0", "inf", "NaN", ""][rng.usize(..if separator == " " { 4 } else { 5 })];
        let name = |vertex: usize| {
            if words && (above || beside) { format!("n{vertex}x") } else { vertex.to_string() }
        };
        let mut lines = Vec::new();
        if above {
            let corner = (beside && (corner || !words))
                .then(|| if separator == " " { "name".into() } else { String::new() });
            lines.push(corner.into_iter().chain((0..size).map(name)).collect::<Vec<_>>().join(separator));
        }
        let mut edges = BTreeSet::new();
        for (row, values) in cells.iter().enumerate() {
            let texts = values.iter().map(|&value| if value == 0 { none.into() } else { value.to_string() });
            lines
                .push(beside.then(|| name(row)).into_iter().chain(texts).collect::<Vec<_>>().join(separator));
            for column in (0..size).filter(|&column| values[column] > 0 && (!is_symmetric || row < column)) {
                edges.insert(format!(
                    "{}{}{}",
                    name(row),
                    if is_symmetric { '-' } else { '>' },
                    name(column)
                ));
            }
        }
        let is_isolated =
            |&vertex: &usize| (0..size).all(|other| cells[vertex][other] + cells[other][vertex] == 0);
        let expected: Vec<String> =
            edges.into_iter().chain((0..size).filter(is_isolated).map(name)).collect();
        let text = lines.join("\n") + "\n";
        println!("{text}");
        file(if separator == "\t" { "g.tsv" } else { "g" }, text)
            .is(&expected.join(" "))
            .noting("adjacency matrix");
    }
}

#[test]
fn a_bare_square_is_a_matrix_only_by_the_rules() {
    file("g", "0 1 1\n1 0 1\n1 1 0\n").is("0-1").noting("warning: read the three rows as three edges");
    file("g", "0 1 1\n1 0 1\n1 1 0\n").format("matrix").is("0-1 0-2 1-2");
    file("g", "1 2 5 7\n2 3 5 7\n3 4 5 7\n4 1 5 7\n").is("1-2 1-4 2-3 3-4");
    file("g", "1 1 0 0\n1 1 0 1\n0 0 1 0\n0 0 1 1\n").is("0>1 1>0 1>3 3>2").noting("4 loops");
    file("g", "0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0\n").format("edges").is("0-1");
    file("g.csv", "0,1,0,0\n1,0,0,0\n0,0,0,1\n0,0,1,0\n").format("csv").is("0-1 2-3");
    file("g.csv", "from,to,km,min\n0,1,2,3\n1,0,2,3\n2,3,0,1\n3,1,1,0\n").is("0-1 1-3 2-3");
}

#[test]
fn names_may_differ_in_order_and_spelling_above_and_beside() {
    file("g.csv", ",b,a\na,1,0\nb,0,0\n").is("a>b");
    file("g.csv", "\"\",\"V1\",\"V2\",\"V3\"\n\"a\",0,1,0\n\"b\",1,0,0\n\"c\",0,0,0\n").is("a-b c");
    file("g.csv", ",New.York,X2nd,c\nNew York,0,1,0\n2nd,1,0,0\nc,0,0,0\n").is("2nd-New York c");
    file("g.csv", ",a,b\na,False,True\nb,True,False\n").is("a-b");
    file("g.csv", ";a;b\na;0;0,5\nb;0,50;0\n").is("a-b").noting("edge weights");
    file("g.csv", ",a,b\na,0,1\nb,2,0\n").is("a>b b>a");
    file("g.csv", ",a,a\na,0,1\nb,1,0\n").format("matrix").fails(1, "`a` twice");
}

#[test]
fn a_size_or_a_heading_may_stand_above_it() {
    file("g", "4\n0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0\n").is("0-1 2-3");
    file("g", "\nGraph 1, order 3.\n010\n101\n010\n").is("0-1 1-2");
}

#[test]
fn a_matrix_that_is_cut_off_or_not_square_is_refused() {
    let named = ",a,b,c,d,e\na,0,1,1,0,0\nb,1,0,1,0,0\nc,1,1,0,0,1\nd,0,0,0,0,1\ne,0,0,1,1,0";
    let bare = "0 3 1 0 0\n3 0 1 0 0\n1 1 0 0 2\n0 0 0 0 1\n0 0 2 1 0";
    for (text, shortest) in [(named, 22), (bare, 29)] {
        for end in shortest..text.len() - 1 {
            assert!(file("g", &text[..end]).try_read().is_err(), "{}", &text[..end]);
        }
    }
    file("g.csv", ",x,y,z\na,0,1,1\nb,1,0,1\n").fails(2, "square");
    file("g.csv", ",x,y\na,0,1\nb,1,0\n").format("matrix").fails(1, "`x` names a column");
    file("g", "1 0 0 1\n1 1 0 0\n0 1 1 0\n0 0 1 1\n0 0 0 0\n1 1 1 1\n").fails(1, "square");
    file("g", "0 1\nx 0\n").format("matrix").fails(2, "expected a number");
}

#[test]
fn reverse_arcs_are_no_repeats() {
    file("g", "0 1 5 10\n1 0 5 10\n1 2 5 10\n2 1 5 10\n").is("0-1 1-2");
    file("g.json", "[[0,1,5,10],[1,0,5,10],[1,2,5,10],[2,1,5,10]]").is("0-1 1-2");
}

#[test]
fn a_title_totals_and_names_on_the_right_are_no_cells() {
    for text in [
        ",A,B,C,Total\nA,0,1,1,2\nB,1,0,0,1\nC,1,0,0,1\nTotal,2,1,1,4\n",
        ",A,B,C,Sum\nA,,1,1,2\nB,1,,,1\nC,1,,,1\n",
        ",A,B,C\nA,0,1,1\nB,1,0,0\nC,1,0,0\nTotal,2,1,1\n",
        "Who knows whom,,,\n,A,B,C\nA,0,1,1\nB,1,0,0\nC,1,0,0\n",
        "A,B,C,\n0,1,1,A\n1,0,0,B\n1,0,0,C\n",
        "A B C\n0 1 1 A\n1 0 0 B\n1 0 0 C\n",
    ] {
        file("g", text).is("A-B A-C");
    }
    file("g.csv", ",BP,Eni,Total\nBP,0,1,0\nEni,1,0,1\nTotal,0,1,0\n").is("BP-Eni Eni-Total");
}

#[test]
fn a_broken_matrix_is_told_what_it_lacks() {
    file("g.csv", ",A,B,C\nA,0,1,1\nB,1,0,1\n").fails(1, "3 names above it and 2 rows");
    file("g.csv", ",x,y,z\na,0,1,1\nb,1,0,1\nc,1,1,0\n").fails(2, "`x` names a column and no row");
    file("g.csv", ",0,1,1,0\n,1,0,1,0\n,1,1,0,1\n,0,0,1,0\n").fails(1, "first column is empty");
    let triangle = file("g", "0\n1 0\n1 1 0\n0 0 1 0\n0 0 0 1 0\n");
    triangle.clone().fails(1, "one triangle");
    triangle.format("matrix").fails(1, "one triangle");
}
