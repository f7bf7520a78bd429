//! The depths that `decompose --class td` finds, against known ones.
//!
//! `cargo bench --bench treedepth -- FOLDER [SEED]`, where FOLDER holds graph files and an
//! `expected.tsv` with a header and the columns file, vertices, depth and status. A graph whose
//! status is `optimal` gets half a second, and any other five seconds.

use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};

use graphexpr::{Class, DecomposeOptions, Graph, Progress, ReadOptions, decompose};

struct Outcome {
    found: usize,
    known: usize,
    proven: bool,
    took: Duration,
}

fn main() -> Result<(), Box<dyn Error>> {
    // Cargo adds flags of its own.
    let mut arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let Some(folder) = arguments.next().filter(|folder| Path::new(folder).is_dir()) else {
        println!("treedepth: skipped; run `cargo bench --bench treedepth -- FOLDER [SEED]`");
        return Ok(());
    };
    let seed = arguments.next().map_or(Ok(0), |seed| seed.parse())?;
    let path = Path::new(&folder).join("expected.tsv");
    let table = std::fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let (mut solved, mut open) = (Vec::new(), Vec::new());
    println!("file\tfound\tknown\tproven\tseconds");
    for line in table.lines().skip(1) {
        let [file, _, known, status] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("{}: expected four columns in {line:?}", path.display()).into());
        };
        let (group, seconds) = if status == "optimal" { (&mut solved, 0.5) } else { (&mut open, 5.0) };
        let options =
            DecomposeOptions::new().class(Class::Td).time(Duration::from_secs_f64(seconds)).seed(seed);
        let outcome = measure(&Path::new(&folder).join(file), known.parse()?, &options)?;
        let Outcome { found, known, proven, took } = outcome;
        println!("{file}\t{found}\t{known}\t{proven}\t{:.2}", took.as_secs_f64());
        if proven && found > known || status == "optimal" && found < known {
            return Err(format!("{file}: the result contradicts the known depth").into());
        }
        group.push(outcome);
    }
    println!("\nthreads: {}", rayon::current_num_threads());
    summarize("optimum known, 0.5 s each", &solved);
    summarize("best known, 5 s each", &open);
    Ok(())
}

fn measure(file: &Path, known: usize, options: &DecomposeOptions) -> Result<Outcome, Box<dyn Error>> {
    let (graph, _) = Graph::open(file, &ReadOptions::new(), &Progress::new())?;
    let began = Instant::now();
    let result = decompose(&graph, options, &Progress::new())?;
    let found = result.expression.parameters().tree_depth.ok_or("the result is no tree-depth expression")?;
    Ok(Outcome { found, known, proven: result.exact, took: began.elapsed() })
}

fn summarize(group: &str, outcomes: &[Outcome]) {
    let count = |holds: fn(&Outcome) -> bool| outcomes.iter().filter(|outcome| holds(outcome)).count();
    let ratios: f64 = outcomes.iter().map(|outcome| outcome.found as f64 / outcome.known as f64).sum();
    let Some(longest) = outcomes.iter().map(|outcome| outcome.took).max() else { return };
    println!(
        "{group}: {} of {} reached, {} beaten, {} proven, mean ratio {:.4}, longest {longest:.2?}",
        count(|outcome| outcome.found <= outcome.known),
        outcomes.len(),
        count(|outcome| outcome.found < outcome.known),
        count(|outcome| outcome.proven),
        ratios / outcomes.len() as f64,
    );
}
