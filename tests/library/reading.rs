//! Options, notes and errors in reading.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{fs, io};

use graphexpr::{Graph, InputError, InputErrorKind, Instance, Progress, ReadOptions, Weight};

use crate::edges;

fn read(name: &str, text: &str, options: ReadOptions) -> Result<Graph, InputError> {
    Ok(Graph::read(name, text.as_bytes(), &options, &Progress::new())?.0)
}

fn brought() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/brought")
}

#[test]
fn each_option_has_its_effect() {
    let new = ReadOptions::new;
    let dot = "graph { 1 [nick=a]; 2 [nick=b]; 1 -- 2 }";
    for (name, text, options, expected) in [
        ("g", "a b c\n", new().format("AdjList"), "a-b a-c"),
        ("g", "b a\n", new().directed(true), "b>a"),
        ("g", "digraph { a -> b }", new().directed(false), "a-b"),
        ("g.csv", "x,y\nx,z\n", new().header(true), "x-z"),
        ("g.csv", "source,target\na,b\n", new().header(false), "source-target a-b"),
        ("g.csv", "p,q,r\na,b,c\n", new().columns("p", "r"), "a-c"),
        ("g.csv", "a,b,c\na,d,e\n", new().header(false).column_numbers(2, 3), "b-c d-e"),
        ("g", dot, new().name_key("nick"), "a-b"),
        ("g.g6", "A?\nA_\n", new().index(2), "0-1"),
    ] {
        assert_eq!(edges(&read(name, text, options).unwrap()), expected, "{text}");
    }

    let folder = tempfile::tempdir().unwrap();
    let [nodes, weights] = ["nodes.csv", "weights.txt"].map(|name| folder.path().join(name));
    fs::write(&nodes, "id,label\na,Ann\nb,Bob\nc,Cy\n").unwrap();
    fs::write(&weights, "b -2\n").unwrap();
    let graph = read("g.csv", "source,target\na,b\n", new().nodes(nodes).weights(weights)).unwrap();
    assert_eq!((graph.label(2), graph.weight(1)), (Some("Cy"), Weight::from(-2)));
}

#[test]
fn a_wrong_option_is_an_error_that_names_it() {
    let new = ReadOptions::new;
    for (options, words) in [
        (new().format("graph-ml"), "format does not know `graph-ml`; there are edges,"),
        (new().index(0).index(1), "index counts from 1"),
        (new().column_numbers(0, 1), "column_numbers counts from 1"),
    ] {
        let error = read("g", "a b\n", options).unwrap_err();
        assert!(error.kind() == InputErrorKind::Options && error.message().contains(words), "{error}");
    }
}

#[test]
fn errors_have_a_kind_and_the_systems_cause() {
    struct Failing;
    impl io::Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    let facts = |error: InputError| {
        assert_eq!(error.clone(), error);
        (error.kind(), error.source().map(|cause| cause.downcast_ref::<io::Error>().unwrap().kind()))
    };
    let open = |file: PathBuf| facts(Instance::open(file).unwrap_err());
    assert_eq!(open(brought().join("none")), (InputErrorKind::NotFound, Some(io::ErrorKind::NotFound)));
    assert_eq!(open(brought()), (InputErrorKind::Io, Some(io::ErrorKind::IsADirectory)));
    assert_eq!(open("sample:none".into()), (InputErrorKind::NotFound, None));

    let (options, progress) = (ReadOptions::new(), Progress::new());
    let failed = Graph::read("g", Failing, &options, &progress).unwrap_err();
    assert_eq!(facts(failed), (InputErrorKind::Io, Some(io::ErrorKind::TimedOut)));
    let huge = Graph::open("sample:huge", &options, &progress).unwrap_err();
    assert!(huge.message().contains("past the limit of 200,000,000"), "{huge}");
    assert_eq!(facts(huge), (InputErrorKind::Content, None));
    progress.stop();
    let stopped = Graph::read("g", &b"a b\n"[..], &options, &progress).unwrap_err();
    assert_eq!(facts(stopped), (InputErrorKind::Stopped, None));
}

#[test]
fn no_note_or_error_names_a_flag() {
    let mut methods_named = 0;
    for entry in fs::read_dir(brought()).unwrap() {
        let messages = match Instance::open_with(entry.unwrap().path(), &ReadOptions::new(), &Progress::new())
        {
            Ok((_, notes)) => notes.iter().map(|note| note.message().to_owned()).collect(),
            Err(error) => vec![error.message().to_owned()],
        };
        for message in messages {
            assert!(!message.contains(" --") && !message.starts_with("--"), "{message}");
            methods_named += usize::from(message.contains("ReadOptions::"));
        }
    }
    assert!(methods_named > 20, "{methods_named}");
    let stray = Instance::parse("a: [b]\nb: [c]").unwrap_err();
    assert!(stray.message().ends_with(r#"ReadOptions::format("node-link")"#), "{stray}");
}

#[test]
fn archives_need_their_feature_and_gzip_does_not() {
    let open = |name: &str| Graph::open(brought().join(name), &ReadOptions::new(), &Progress::new());
    assert!(open("padded.edges.gz").unwrap().0.edge_count() > 0);
    for name in ["net.xlsx", "net.csv.zip", "net.gml.zst"] {
        if cfg!(feature = "archives") {
            assert!(open(name).unwrap().0.edge_count() > 0);
        } else {
            let error = open(name).unwrap_err();
            assert_eq!(error.kind(), InputErrorKind::MissingFeature);
            assert!(error.message().contains("feature `archives`"), "{error}");
        }
    }
}
