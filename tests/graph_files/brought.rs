//! Small files of the kinds that people bring.

use crate::support::{Folder, test_folder};

#[test]
fn each_gives_its_counts_with_no_flag_or_a_refusal_that_leads_to_them() {
    let cases = test_folder("cases/brought");
    let expected = std::fs::read_to_string(cases.join("expected.tsv")).unwrap();
    let folder = Folder::with(&[]);
    let mut refused = Vec::new();
    for row in expected.lines().skip(1) {
        let [name, vertices, edges, triangles, directed, word] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        std::fs::copy(cases.join(name), folder.0.path().join(name)).unwrap();
        let run = folder.run(&format!("solve {name} --json"));
        if run.code != 0 {
            assert!(!word.is_empty(), "{}", run.err);
            run.ends(2, word);
            refused.push(name);
            continue;
        }
        let json = run.json();
        let counts = ["vertices", "edges", "triangles"].map(|field| json[field].to_string());
        assert_eq!(counts, [vertices, edges, triangles], "{name}");
        assert_eq!(json["directed"], directed == "yes", "{name}");
        assert!(!run.err.contains("warning") || name == "anchor-twice.yaml", "{name}: {}", run.err);
    }
    assert_eq!(refused, ["spaced-names.edgelist", "net.dl", "net.mmd", "adj.npz", "pace-2022"]);
}
