//! What once misled people who used the commands.

use crate::program::Folder;

const LABELLED: &str =
    r#"graph [ node [ id 1 label "Jean Valjean" ] node [ id 2 label "Javert" ] edge [ source 1 target 2 ] ]"#;

fn with_graph() -> Folder {
    let folder = Folder::new();
    folder.write("g.gml", LABELLED);
    folder
}

#[test]
fn a_part_of_a_name_gets_a_suggestion() {
    let folder = with_graph();
    folder.run("solve g.gml --from Javert --to valjean").assert_refusal(&["did you mean `Jean Valjean`?"]);
    folder.run("solve g.gml --from Jav").assert_refusal(&["did you mean `Javert`?"]);
}

#[test]
fn a_slip_on_the_command_line_is_blamed_on_the_right_word() {
    let folder = with_graph();
    for slip in ["slove g.gml", "slove", "slove g.gml --json"] {
        folder.run(slip).assert_refusal(&["`slove` is no file and no command; did you mean `solve`?"]);
    }
    for slip in ["solve K3*K2", "K3*K2"] {
        folder.run(slip).assert_refusal(&["no such file", "put -e before it"]);
    }
    folder.run("solve -e K3 + K2").assert_refusal(&["needs quotes"]);
    // A file may have any name.
    folder.write("K3+K2", "a b\n");
    assert!(folder.run("check K3+K2").exits(0).stdout.contains("2 vertices"));
    folder.run("check slove").assert_refusal(&["slove: there is no such file"]);
}

#[test]
fn an_export_that_drops_labels_says_how_to_keep_them() {
    let folder = with_graph();
    assert!(folder.run("export g.gml --as edges").exits(0).stderr.contains("--name-key label"));
    assert!(folder.run("export g.gml --as mtx").exits(0).stderr.contains("labels were dropped"));
    let named = folder.run("export g.gml --as edges --name-key label").exits(0);
    assert!(named.stdout.contains("Javert") && !named.stderr.contains("labels were dropped"), "{named:?}");
}

#[test]
fn an_export_of_a_graph_files_modules_points_to_decompose() {
    let folder = with_graph();
    for form in ["module-dot", "tree-dot", "html"] {
        assert!(
            folder.run(&format!("export g.gml --as {form}")).exits(0).stderr.contains("graphexpr decompose")
        );
        assert!(!folder.run(&format!("export sample:mixed --as {form}")).stderr.contains("decompose"));
    }
}

#[test]
fn the_members_of_a_clique_are_not_taken_for_a_list_of_neighbours() {
    let trace = Folder::new().run("trace sample:mixed -p clique").stdout;
    assert!(trace.contains("x has 3 neighbours; the best clique among them is {a1, b1}"), "{trace}");
}

#[test]
fn no_negative_cycle_is_not_taken_for_no_cycle() {
    let solve = |sample| Folder::new().run(&format!("solve sample:{sample} -p negative-cycle")).stdout;
    assert!(solve("mixed").contains("Components finds any cycle"));
    assert!(!solve("negative-weights").contains("No weight is negative"));
}

#[test]
fn each_command_says_why_its_parameters_are_not_the_others() {
    let folder = Folder::new();
    folder.write("house.txt", "a b\nb c\nc d\nd a\na e\ne b\n");
    assert!(folder.run("check house.txt").stdout.contains("with other k, h and ℓ"));
    assert!(folder.run("describe house.txt").stdout.contains("A graph file is one pattern"));
    let found = folder.run("decompose house.txt -o h.yaml").stdout;
    assert!(
        found.contains("--max-pattern 0  k = 1, h = 0, ℓ = 0") && found.contains("their k, h and ℓ differ"),
        "{found}"
    );
    let by_depth = folder.run("decompose house.txt --class td -o h.yaml").stdout;
    assert!(
        by_depth.contains("k = 3") && by_depth.contains("depth 4") && by_depth.contains("k + 1"),
        "{by_depth}"
    );
}

#[test]
fn a_trace_has_one_line_for_each_step_unless_it_is_long() {
    let trace = |flags: &str| Folder::new().run(&format!("trace sample:mixed{flags}")).exits(0).stdout;
    assert_eq!(trace("").lines().count(), 10);
    assert!(trace(" --long").contains("\n  Here  t = 7 + 1 = 8, by the edge a1 – b1\n  So    "));
}
