//! How fast the viewer answers keys on large expressions, and how much it writes.
//!
//! `cargo bench --bench viewer -- [GRAPH…]`, where each GRAPH is a file whose map is timed too.

#[cfg(unix)]
#[allow(dead_code)]
#[path = "../tests/viewer/pty.rs"]
mod pty;

use std::fs::File;
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};
use graphexpr::internal::formats::instance;
use graphexpr::internal::tui::{Headless, Options};
use graphexpr::{Builder, Instance, Syntax};

const KEYS: &str = "123   b][fcCBsrjjkhlgGvMt+-J";
const PRESSES: usize = 2000;
/// About the rate of a key that is held down.
const BETWEEN_PRESSES: Duration = Duration::from_millis(5);

fn main() {
    let folder = tempfile::tempdir().unwrap();
    println!("{:<24} {:>11} {:>11} {:>11} {:>11}", "120x40", "key median", "key 99%", "key worst", "frame");
    for is_deep in [false, true] {
        for nodes in [1_000, 1_000_000] {
            let name = format!("{}, {nodes} nodes", if is_deep { "deep" } else { "wide" });
            measure(&name, write_instance(folder.path(), nodes, is_deep));
        }
    }
    measure("sample:huge", "sample:huge".into());
    for file in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).map(PathBuf::from) {
        let name = file.file_name().unwrap().to_string_lossy().into_owned();
        measure(&name, file.clone());
        time_the_map(&name, &file);
    }
    #[cfg(unix)]
    count_bytes();
}

/// A join of single vertices, or joins and unions nested in turn.
fn write_instance(folder: &Path, nodes: usize, is_deep: bool) -> PathBuf {
    let mut builder = Builder::undirected();
    let vertices: Vec<_> =
        (0..if is_deep { nodes / 2 } else { nodes }).map(|i| builder.vertex(&format!("v{i}"))).collect();
    let root = match is_deep {
        false => builder.join(vertices),
        true => vertices[1..].iter().enumerate().fold(vertices[0], |below, (i, &vertex)| {
            if i % 2 == 0 { builder.join([below, vertex]) } else { builder.union([vertex, below]) }
        }),
    };
    let path = folder.join("instance.json");
    let mut file = BufWriter::new(File::create(&path).unwrap());
    instance::write(&Instance::new(builder.finish(root).unwrap()), Syntax::Json, &mut file).unwrap();
    file.flush().unwrap();
    path
}

/// Times random keys, each up to its finished frame, while the work that they start goes on.
fn measure(name: &str, file: PathBuf) {
    let mut viewer = Headless::new(Options { file: Some(file), ..Options::default() }, 120, 40).unwrap();
    viewer.press(&" ".repeat(40));
    let frames = sorted((0..500).map(|_| timed(|| drop(black_box(viewer.frame())))));

    let named = [KeyCode::Tab, KeyCode::Enter, KeyCode::Backspace, KeyCode::PageDown, KeyCode::PageUp];
    let codes: Vec<KeyCode> = KEYS.chars().map(KeyCode::Char).chain(named).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let keys = sorted((0..PRESSES).map(|_| {
        sleep(BETWEEN_PRESSES);
        timed(|| {
            viewer.send(Event::Key(codes[rng.usize(..codes.len())].into()));
            black_box(viewer.frame());
        })
    }));
    let [median, rare, worst] = [PRESSES / 2, PRESSES * 99 / 100, PRESSES - 1].map(|rank| keys[rank]);
    println!("{name:<24} {median:>11.2?} {rare:>11.2?} {worst:>11.2?} {:>11.2?}", frames[frames.len() / 2]);
}

/// The time from opening to the first map, and from a key that pans to the frame with the new map.
fn time_the_map(name: &str, file: &Path) {
    let open = || Headless::new(Options { file: Some(file.into()), ..Options::default() }, 120, 40).unwrap();
    let openings = sorted((0..5).map(|_| timed(|| assert!(open().text().contains("[Map]")))));
    let (mut viewer, mut rng) = (open(), fastrand::Rng::with_seed(1));
    viewer.press("M++");
    let pans = sorted((0..PRESSES).map(|_| {
        let key = rng.choice(["h", "j", "k", "l"]).unwrap();
        timed(|| drop(black_box(viewer.press(key).frame())))
    }));
    let [median, rare] = [PRESSES / 2, PRESSES * 99 / 100].map(|rank| pans[rank]);
    println!("{name}: first map after {:.2?}; panned map after {median:.2?}, 99% {rare:.2?}", openings[2]);
}

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn sorted<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut values = Vec::from_iter(values);
    values.sort_unstable();
    values
}

/// Steps the real program through every sample and problem, and then leaves it alone.
#[cfg(unix)]
fn count_bytes() {
    // Switching the mouse writes this sequence, which marks a moment in the output.
    let written_after = |pty: &mut pty::Pty, keys: &str, pause: u64| {
        let start = pty.bytes.len();
        pty.send(keys);
        sleep(Duration::from_millis(pause));
        let mark = |pty: &pty::Pty| memchr::memmem::find(&pty.bytes[start..], b"\x1b[?1006l");
        let count = mark(pty.send("m").wait_for("mouse off")).unwrap();
        pty.send("m").wait_for("mouse on").wait_until(|pty| pty.bytes.ends_with(b"\x1b[?25l"));
        count
    };
    let (mut steps, mut idle) = (Vec::new(), 0);
    for sample in graphexpr::internal::formats::samples::ALL.iter().filter(|sample| sample.name != "huge") {
        let mut pty = pty::Pty::start(pty::command(pty::PROGRAM, &[&format!("sample:{}", sample.name)]));
        pty.wait_for("step 0/");
        for problem in ["1r", "2r", "3r"] {
            written_after(&mut pty, problem, 300);
            while !pty.terminal.screen().contents().contains("Answer") {
                steps.push(written_after(&mut pty, " ", 200));
            }
        }
        idle += written_after(&mut pty, "", 2000);
    }
    let steps = sorted(steps);
    println!(
        "bytes of {} steps: median {}, most {}; idle: {idle}",
        steps.len(),
        steps[steps.len() / 2],
        steps[steps.len() - 1]
    );
}
