//! Lists of neighbours in brackets, in one cell, and under a header.

use crate::support::file;

#[test]
fn a_printed_dictionary_loses_its_brackets() {
    for text in [
        "0: [1, 2]\n1: [0, 2]\n2: [0, 1]\n",
        "0 [1, 2]\n1 [2]\n2 []\n",
        "0: {1, 2}\n1: {2}\n2: set()\n",
        "0: ['1', '2'],\n1: ['2'],\n2: [],\n",
        "0: [(1, 5), (2, 7)]\n1: [(2, 9)]\n2: []\n",
        "0: {1: {'weight': 5, 'x': 1}, 2: {}}\n1: {2: {}}\n2: {}\n",
    ] {
        file("g", text).is("0-1 0-2 1-2");
        file("g", text).format("adjlist").is("0-1 0-2 1-2");
    }
}

#[test]
fn a_cell_whose_pieces_are_vertices_lists_neighbours() {
    for text in [
        "0\t1,2\n1\t0,2\n2\t0,1,3\n3\t2\n",
        "0,1 2\n1,0 2\n2,0 1 3\n3,2\n",
        "0\t[1, 2]\n1\t[2]\n2\t[3]\n3\t[]\n",
    ] {
        file("g", text).is("0-1 0-2 1-2 2-3");
        file("g", text).format("adjlist").is("0-1 0-2 1-2 2-3");
    }
    file("g.csv", "name,friends\nAnn,\"Bob, Cy\"\nBob,\"Cy, Di\"\n")
        .is("Ann-Bob Ann-Cy Bob-Cy Bob-Di")
        .noting("--format edges");
    file("g.csv", "task,depends_on\nA,\nB,A\nC,A;B\n").is("A-B A-C B-C");
    let long: String =
        (0..500).map(|at| format!("{at}\t{},{}\n", (at + 200) % 500, (at + 201) % 500)).collect();
    assert_eq!(file("g", long).read().expression.root().vertex_count(), 500);
    let lone = file("g.csv", "name,friends\nAnn,\"Bob, Cy\"\n");
    lone.clone().read().noting("pass --format adjlist --header");
    lone.format("adjlist").header(true).is("Ann-Bob Ann-Cy");
}

#[test]
fn a_name_with_a_comma_or_a_blank_stays_whole() {
    file("g", "Ann\tBob Lee\nBob\tAnn Lee\n").format("adjlist").is("Ann Lee-Bob Ann-Bob Lee");
    for (text, graph) in [
        ("Smith, John\tLee, Ann\nLee, Ann\tJohn\n", "John-Lee, Ann Lee, Ann-Smith, John"),
        ("p1\tSmith, John\np2\tLee, Ann\n", "Lee, Ann-p2 Smith, John-p1"),
        ("Rome\tRome, Italy\nItaly\tRome, Italy\n", "Italy-Rome, Italy Rome-Rome, Italy"),
        ("new\tnew york\nyork\tnew york\n", "new york-york new-new york"),
    ] {
        file("g", text).is(graph).not_noting("warning");
    }
}

#[test]
fn a_neighbour_with_its_weight_is_no_list() {
    file("g", "0\t1,2\t2,1\n1\t0,2\n2\t0,1\n").fails(1, "values such as");
}

#[test]
fn lists_and_sif_may_have_a_header() {
    let friends = file("g.csv", "name,friend1,friend2\nAnn,Bob,Cy\nBob,Cy,Di\nCy,Di,\n");
    let others = file("g.csv", "name,mother,father,age\nAnn,Bob,Cy,1\nBob,Cy,Di,2\nCy,Di,Ed,3\n");
    for told in [friends.clone(), friends.clone().format("adjlist"), friends.format("adjlist").header(true)] {
        told.is("Ann-Bob Ann-Cy Bob-Cy Bob-Di Cy-Di");
    }
    others.read().noting("warning: read only two names");
    file("g.sif", "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\na\tbinds\tb\n").is("a-b");
    file("g.sif", "x y z\na pp b\n").header(true).is("a-b");
    file("g.sif", "source pp target\n").header(false).is("source-target");
}
