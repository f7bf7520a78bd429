//! A user's own problem in the debugger.

#[allow(dead_code)]
#[path = "../../examples/edge_energy.rs"]
mod edge_energy;

use graphexpr::internal::problems::Problems;
use graphexpr::internal::tui::{Headless, Options};

#[test]
fn the_example_opens_on_its_problem_and_steps_to_the_answer() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("fan.yaml");
    let text = "problem: distances\nweights: {a: 2, b: 3, x: 10}\nexpression: {inc: x, neighbors: [a], of: {join: [a, b]}}";
    std::fs::write(&file, text).unwrap();
    let problems = Problems::default().with::<edge_energy::EdgeEnergy>();
    let tab = problems.all().len();
    let mut viewer =
        Headless::new(Options { file: Some(file), problems, ..Options::default() }, 140, 40).unwrap();
    assert!(viewer.text().contains(&format!("[{tab} Energy]")));

    let screen = viewer.press("   ").text();
    assert!(
        screen.contains("Weight 5, energy 6.") && screen.contains("0 inside + 6 across = 6."),
        "{screen}"
    );
    assert!(screen.lines().any(|line| line.contains("join") && line.contains(" 6│")), "{screen}");
    let screen = viewer.press(" ").text();
    assert!(screen.contains("Answer: weight 15, energy 26."), "{screen}");
    assert!(screen.contains("x weighs 10, and its neighbours 2: 6 + 10·2 = 26."), "{screen}");

    assert!(viewer.press("1").text().contains("Answer: 0 triangles"));
    assert!(viewer.press(&tab.to_string()).text().contains("energy 26"));
}
