//! The size of a maximum matching, and the processor time that it takes besides reading.
//!
//! `cargo bench --bench matching -- FILE...`, where each is an instance or a DIMACS graph (`.col`).
//! `matching.py` makes the files, and compares with LEMON.

use std::error::Error;
use std::time::Duration;

use graphexpr::{Expression, Graph, Instance, Progress, ReadOptions, maximum_matching};

const RUNS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    // Cargo adds flags of its own.
    let files: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    if files.is_empty() {
        println!("matching: skipped; run `python3 benches/matching.py`");
    }
    for file in files {
        let expression = match file.ends_with(".col") {
            true => Expression::from(Graph::open(&file, &ReadOptions::new(), &Progress::new())?.0),
            false => Instance::parse(&std::fs::read_to_string(&file)?)?.expression,
        };
        let (mut size, mut least) = (0, Duration::MAX);
        for _ in 0..RUNS {
            let began = processor_time()?;
            size = maximum_matching(&expression, &Progress::new())?.size();
            least = least.min(processor_time()? - began);
        }
        println!("{size} {}", least.as_secs_f64());
    }
    Ok(())
}

/// That of this thread, which does all the work. Linux brings it up to date when the thread sleeps.
fn processor_time() -> Result<Duration, Box<dyn Error>> {
    std::thread::sleep(Duration::from_micros(1));
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat")?;
    Ok(Duration::from_nanos(statistics.split(' ').next().unwrap_or_default().parse()?))
}
