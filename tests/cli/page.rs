//! The web page of an evaluation, and what `export` makes of an ending.

use quick_xml::events::Event;

use crate::program::{Folder, object};

const PROBLEMS: [&str; 6] = ["triangles", "negative-cycle", "distances", "matching", "clique", "components"];

fn step_ids(page: &str) -> Vec<usize> {
    page.split("id='step-").skip(1).map(|rest| rest.split_once('\'').unwrap().0.parse().unwrap()).collect()
}

/// The names of all elements of a page, and its text.
fn parsed(page: &str) -> (Vec<String>, String) {
    let body = &page[page.find("<body>").unwrap()..page.find("<script>").unwrap()];
    let (mut reader, mut names, mut text) = (quick_xml::Reader::from_str(body), Vec::new(), String::new());
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => names.push(tag.name().as_ref().to_owned()),
            Event::Text(part) => text += part.as_ref(),
            Event::GeneralRef(name) => {
                text += &quick_xml::escape::unescape(&format!("&{};", name.as_ref())).unwrap()
            }
            Event::Eof => return (names, text),
            _ => {}
        }
    }
}

#[test]
fn each_step_of_trace_is_an_element_with_its_example_and_nothing_comes_from_outside() {
    let folder = Folder::new();
    for problem in PROBLEMS {
        for sample in ["mixed", "negative-cycle", "clubs", "roads"] {
            let page = folder.run(&format!("export sample:{sample} --as html -p {problem}")).exits(0).stdout;
            let trace = folder.run(&format!("trace sample:{sample} -p {problem} --json")).stdout;
            assert_eq!(step_ids(&page), Vec::from_iter(1..=trace.lines().count()));
            let text = parsed(&page).1;
            for line in trace.lines() {
                let explanation: String = serde_json::from_str(object(line)["explanation"].get()).unwrap();
                let example = explanation.split_once("Here: ").unwrap().1;
                let start = example.split([';', '=', '.']).next().unwrap();
                assert!(text.contains(start.trim()), "{start}");
            }
            assert!(["http", "src=", "url(", "@import", "<link"].iter().all(|sign| !page.contains(sign)));
        }
    }
}

#[test]
fn names_with_markup_stay_text() {
    let template = "name: 'N'\ndescription: 'N'\nexpression:\n  inc: 'N1'\n  neighbors: ['N2']\n  of:\n    label: 'N'\n    \
                    subst: {'N3': {join: ['N2', 'N4']}, 'N5': 'N6'}\n    pattern: {inc: 'N3', neighbors: ['N5'], of: 'N5'}";
    let markup = "</p><b x=\"''>&lt;";
    for problem in PROBLEMS {
        let [(harmless, _), (names, text)] = ["xxxxxxxxxxxxxxxx", markup].map(|name| {
            let folder = Folder::with_instance(&template.replace('N', name));
            parsed(&folder.run(&format!("export i.yaml --as html -p {problem}")).exits(0).stdout)
        });
        assert_eq!(names, harmless);
        assert!(text.contains("inc </p><b x=\"'>&lt;1"), "{text}");
    }
}

#[test]
fn a_long_evaluation_is_refused_with_a_step_that_fits() {
    let names =
        |range: std::ops::Range<u32>| Vec::from_iter(range.map(|number| format!("v{number}"))).join(", ");
    let folder = Folder::with_instance(&format!(
        "expression: {{union: [{{join: [{}]}}, {{join: [{}]}}]}}",
        names(0..100),
        names(100..320)
    ));
    folder.run("export i.yaml -o p.html").assert_refusal(&[
        "323 steps",
        "--step 322 for the 221 of join",
        "--force",
    ]);
    assert_eq!(folder.names(), ["i.yaml"]);
    folder.run("export i.yaml -o p.html --step 322").exits(0);
    assert_eq!(step_ids(&folder.read("p.html")), Vec::from_iter(102..=322));
    assert_eq!(step_ids(&folder.run("export i.yaml --as html --force").exits(0).stdout).len(), 323);
    for step in [0, 324] {
        folder.run(&format!("export i.yaml --as html --step {step}")).assert_refusal(&["from 1 to 323"]);
    }
}

#[test]
fn without_a_form_the_ending_decides() {
    let folder = Folder::new();
    let forms = [("html", "html"), ("svg", "svg"), ("dot", "module-dot"), ("txt", "edges"), ("g6", "graph6")];
    for (ending, form) in forms {
        folder.run(&format!("export sample:mixed -o out.{ending}")).exits(0);
        assert_eq!(
            folder.read(&format!("out.{ending}")),
            folder.run(&format!("export sample:mixed --as {form}")).stdout
        );
    }
    folder.run("export sample:mixed -o copy.yaml").exits(0);
    assert_eq!(folder.json("solve copy.yaml")["triangles"].get(), "8");
    folder.run("export sample:mixed -o out.png").assert_refusal(&["`out.png` needs --as", ".html"]);
    folder.run("export sample:mixed -o -").assert_refusal(&["needs --as"]);
    folder.run("export sample:mixed -p clique -o out.svg").assert_refusal(&["for the web page"]);
}
