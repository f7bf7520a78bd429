//! The one table of the keyboard's keys. The help, the footer and the manual's list are made from it.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::picture::Direction;
use crate::problems::Problems;

/// What a key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Motion),
    Enter,
    Parent,
    Cancel,
    NextPane,
    PreviousPane,
    NextView,
    PreviousView,
    Map,
    Table,
    Overview,
    /// Switches between before and after the selected step, or reverses the table.
    Flip,
    NextDifference,
    PreviousDifference,
    FullScreen,
    Zoom(i32),
    ScrollValues(i64),
    /// Picks the problem at this position among the tabs.
    Problem(usize),
    Run(Run),
    Breakpoint,
    Slower,
    Faster,
    Find,
    FindNext,
    FindPrevious,
    /// Asks about two vertices: their adjacency, and a shortest path.
    Pair,
    /// Tries another weight for one vertex.
    Weigh,
    /// Switches between the file's weights, vertex weights alone, and hops.
    Reweigh,
    Change(Change),
    Open,
    Edit,
    Reload,
    Save,
    Copy,
    Mouse,
    Help,
    Repaint,
    Suspend,
    Quit,
}

/// A change to the expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Formula,
    Edge,
    Remove,
    Decompose,
    Undo,
    Redo,
}

/// A move of a cursor or of a scrolled text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Toward(Direction),
    PageUp,
    PageDown,
    First,
    Last,
}

/// A move of the debugger's position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Run {
    Step,
    StepBack,
    NextOperation,
    PreviousOperation,
    Continue,
    ContinueBack,
    /// Goes to just after the step of the selected node.
    Through,
    Restart,
    Play,
}

impl Motion {
    /// How many rows down the motion goes, in a pane of `page` rows. `i64::MIN` and `i64::MAX` stand for the
    /// first and the last row.
    pub fn rows(self, page: u16) -> i64 {
        let page = i64::from(page.max(2)) - 1;
        match self {
            Self::Toward(Direction::Up) => -1,
            Self::Toward(Direction::Down) => 1,
            Self::Toward(_) => 0,
            Self::PageUp => -page,
            Self::PageDown => page,
            Self::First => i64::MIN,
            Self::Last => i64::MAX,
        }
    }

    /// How many columns right it goes.
    pub fn columns(self) -> i64 {
        i64::from(self == RIGHT) - i64::from(self == LEFT)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Char(char),
    Control(char),
    Named(KeyCode),
}

/// One line of the help.
pub struct Entry {
    keys: &'static [(Key, Action)],
    meaning: &'static str,
}

pub struct Section {
    pub title: &'static str,
    pub entries: &'static [Entry],
}

pub const UP: Motion = Motion::Toward(Direction::Up);
pub const DOWN: Motion = Motion::Toward(Direction::Down);
pub const LEFT: Motion = Motion::Toward(Direction::Left);
pub const RIGHT: Motion = Motion::Toward(Direction::Right);

#[rustfmt::skip]
pub const SECTIONS: &[Section] = {
    use Action::{Move, Problem};
    use Key::{Char, Control, Named};
    const fn entry(keys: &'static [(Key, Action)], meaning: &'static str) -> Entry {
        Entry { keys, meaning }
    }
    &[
        Section { title: "Evaluate", entries: &[
            entry(&[
                (Char('1'), Problem(0)), (Char('2'), Problem(1)), (Char('3'), Problem(2)),
                (Char('4'), Problem(3)), (Char('5'), Problem(4)), (Char('6'), Problem(5)),
                (Char('7'), Problem(6)), (Char('8'), Problem(7)), (Char('9'), Problem(8)),
            ], "pick the problem; the position stays"),
            entry(&[(Char(' '), Action::Run(Run::Step)), (Char('b'), Action::Run(Run::StepBack))], "step; step back"),
            entry(&[(Char(']'), Action::Run(Run::NextOperation)), (Char('['), Action::Run(Run::PreviousOperation))],
                "to the next or the previous operation, past single vertices"),
            entry(&[(Char('f'), Action::Flip)], "flip between before and after the selected step; in the table, reverse the order"),
            entry(&[(Char('c'), Action::Run(Run::Continue))], "continue to a breakpoint{findings} or the end"),
            entry(&[(Char('C'), Action::Run(Run::ContinueBack))], "continue backwards"),
            entry(&[(Char('B'), Action::Breakpoint)], "set or clear a breakpoint at the selected node"),
            entry(&[(Char('s'), Action::Run(Run::Through))], "evaluate through the selected node"),
            entry(&[(Char('r'), Action::Run(Run::Restart))], "restart"),
            entry(&[(Char('p'), Action::Run(Run::Play)), (Char('<'), Action::Slower), (Char('>'), Action::Faster)],
                "play or pause; slower; faster"),
        ] },
        Section { title: "Change", entries: &[
            entry(&[(Char(':'), Action::Change(Change::Formula))], "replace the selected node by a formula, in which _ is the node as it stands"),
            entry(&[(Char('E'), Action::Change(Change::Edge))], "add or remove the edge between two vertices; in the matrix, at the cursor"),
            entry(&[(Named(KeyCode::Delete), Action::Change(Change::Remove))], "remove the selected node; of an inc, only its own vertex"),
            entry(&[(Char('D'), Action::Change(Change::Decompose))], "replace the selected node by an expression that is found for its graph"),
            entry(&[(Char('u'), Action::Change(Change::Undo)), (Char('U'), Action::Change(Change::Redo))], "undo; redo"),
        ] },
        Section { title: "Move", entries: &[
            entry(&[(Named(KeyCode::Up), Move(UP)), (Named(KeyCode::Down), Move(DOWN)), (Char('k'), Move(UP)), (Char('j'), Move(DOWN))],
                "up and down"),
            entry(&[(Named(KeyCode::Left), Move(LEFT)), (Named(KeyCode::Right), Move(RIGHT)), (Char('h'), Move(LEFT)), (Char('l'), Move(RIGHT))],
                "left and right; in the tree, fold and unfold; in the table, sort by another column"),
            entry(&[(Named(KeyCode::PageUp), Move(Motion::PageUp)), (Named(KeyCode::PageDown), Move(Motion::PageDown))],
                "a page up or down"),
            entry(&[
                (Char('g'), Move(Motion::First)), (Char('G'), Move(Motion::Last)),
                (Named(KeyCode::Home), Move(Motion::First)), (Named(KeyCode::End), Move(Motion::Last)),
            ], "to the first or last row; on the map, zoom out fully or zoom to the selected node"),
            entry(&[(Named(KeyCode::Enter), Action::Enter)], "fold or unfold; step through a tree-depth pattern; go into a box; show a vertex; explain a pair"),
            entry(&[(Named(KeyCode::Backspace), Action::Parent)], "up to the parent; back to the vertex before"),
            entry(&[(Char('/'), Action::Find), (Char('n'), Action::FindNext), (Char('N'), Action::FindPrevious)],
                "find a vertex, with its neighbours, or a label or an operation; next; previous"),
            entry(&[(Char('x'), Action::NextDifference), (Char('X'), Action::PreviousDifference)],
                "next or previous difference from the graph of --against"),
        ] },
        Section { title: "Look", entries: &[
            entry(&[(Named(KeyCode::Tab), Action::NextPane), (Named(KeyCode::BackTab), Action::PreviousPane)],
                "next or previous pane"),
            entry(&[(Char('v'), Action::NextView), (Char('V'), Action::PreviousView)],
                "next or previous view: picture, matrix, edges, map, table"),
            entry(&[(Char('i'), Action::Overview)], "overview: why the expression is fast, components, a cycle, hubs and interchangeable vertices"),
            entry(&[(Char('M'), Action::Map), (Char('t'), Action::Table)], "the map of the whole graph; the table of all its vertices"),
            entry(&[(Char('+'), Action::Zoom(1)), (Char('='), Action::Zoom(1)), (Char('-'), Action::Zoom(-1))],
                "more or less detail in the picture, the matrix or the map"),
            entry(&[(Char('J'), Action::ScrollValues(1)), (Char('K'), Action::ScrollValues(-1))], "scroll the values from any pane"),
            entry(&[(Char('z'), Action::FullScreen)], "pane to full screen, and back"),
            entry(&[(Char('d'), Action::Pair)], "two vertices: why they are adjacent or not, and a shortest path"),
            entry(&[(Char('w'), Action::Weigh)], "try another weight for a vertex; the file is not touched"),
            entry(&[(Char('W'), Action::Reweigh)], "switch between the file's weights, vertex weights alone, and hops"),
            entry(&[(Char('y'), Action::Copy)], "copy the selected node's value"),
        ] },
        Section { title: "Files and the terminal", entries: &[
            entry(&[(Char('o'), Action::Open)], "open a sample or a file"),
            entry(&[(Char('e'), Action::Edit)], "edit the file at the line of this node, difference or error"),
            entry(&[(Char('R'), Action::Reload)], "reload, drop tried weights, and restart stopped work"),
            entry(&[(Char('S'), Action::Save)], "save the expression, a web page of the steps, a figure or the graph; the file's ending decides"),
            entry(&[(Named(KeyCode::Esc), Action::Cancel)], "close, or stop slow work"),
            entry(&[(Char('m'), Action::Mouse)], "mouse on or off; while it is off, the terminal selects text"),
            entry(&[(Control('l'), Action::Repaint), (Control('z'), Action::Suspend)], "repaint; suspend"),
            entry(&[(Char('?'), Action::Help)], "help"),
            entry(&[(Char('q'), Action::Quit), (Control('c'), Action::Quit)], "quit; in the help, q only closes that"),
        ] },
    ]
};

fn bindings() -> impl Iterator<Item = (Key, Action)> {
    SECTIONS.iter().flat_map(|section| section.entries).flat_map(|entry| entry.keys).copied()
}

impl Action {
    /// What `event` is bound to.
    pub fn of(event: KeyEvent) -> Option<Self> {
        let key = match (event.code, typed(event)) {
            (_, Some(c)) => Key::Char(c),
            (KeyCode::Char(c), _) if event.modifiers == KeyModifiers::CONTROL => Key::Control(c),
            (code, _) => Key::Named(code),
        };
        bindings().find(|&(bound, _)| bound == key).map(|(_, action)| action)
    }

    /// The name of the first key that is bound to this action.
    pub fn key(self) -> String {
        bindings().find(|&(_, action)| action == self).map(|(key, _)| key.to_string()).unwrap_or_default()
    }
}

/// The character that `event` types. Windows reports AltGr as Ctrl and Alt together.
pub fn typed(event: KeyEvent) -> Option<char> {
    let held = |modifier| event.modifiers.contains(modifier);
    event.code.as_char().filter(|_| held(KeyModifiers::CONTROL) == held(KeyModifiers::ALT))
}

impl Entry {
    /// The names of the entry's keys, without the digits for which there is no problem.
    pub fn key_names(&self, problems: &Problems) -> impl Iterator<Item = String> {
        let is_idle =
            |action| matches!(action, Action::Problem(position) if position >= problems.all().len());
        self.keys.iter().filter(move |&&(_, action)| !is_idle(action)).map(|(key, _)| key.to_string())
    }

    /// The entry's help text. `{findings}` becomes what the problems stop a run at, such as a negative cycle.
    pub fn meaning(&self, problems: &Problems) -> String {
        let findings = problems.all().iter().filter_map(|problem| problem.about().finding);
        let stops: BTreeSet<String> =
            findings.map(|finding| format!(", the first {}", finding.name)).collect();
        self.meaning.replace("{findings}", &String::from_iter(stops))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(' ') => f.write_str("Space"),
            Self::Char(c) => f.write_char(c),
            Self::Control(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::Named(KeyCode::Up) => f.write_char('↑'),
            Self::Named(KeyCode::Down) => f.write_char('↓'),
            Self::Named(KeyCode::Left) => f.write_char('←'),
            Self::Named(KeyCode::Right) => f.write_char('→'),
            Self::Named(KeyCode::PageUp) => f.write_str("PgUp"),
            Self::Named(KeyCode::PageDown) => f.write_str("PgDn"),
            Self::Named(KeyCode::BackTab) => f.write_str("Shift-Tab"),
            Self::Named(code) => write!(f, "{code:?}"),
        }
    }
}

/// The keys as the manual lists them, in Markdown.
pub fn key_reference() -> String {
    let (mut text, problems) = (String::new(), Problems::default());
    for section in SECTIONS {
        let _ = write!(text, "| {} | |\n|---|---|\n", section.title);
        for entry in section.entries {
            let keys: Vec<String> = entry.key_names(&problems).map(|name| format!("`{name}`")).collect();
            let _ = writeln!(text, "| {} | {} |", keys.join(" "), entry.meaning(&problems));
        }
        text.push('\n');
    }
    text
}

/// The presses that `script` spells: characters as themselves, and other keys by their names in
/// the help, in braces, as in `2c{Tab}{↓}`.
pub fn presses(script: &str) -> Vec<KeyEvent> {
    let mut events = Vec::new();
    let mut rest = script;
    while let Some(first) = rest.chars().next() {
        let named = |(key, _): (Key, Action)| Some((key, rest.strip_prefix(&format!("{{{key}}}"))?));
        let (key, after) =
            bindings().find_map(named).unwrap_or((Key::Char(first), &rest[first.len_utf8()..]));
        events.push(match key {
            Key::Char(c) => KeyCode::Char(c).into(),
            Key::Control(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
            Key::Named(code) => code.into(),
        });
        rest = after;
    }
    events
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_reaches_its_own_action() {
        for (key, action) in bindings() {
            let events = presses(&format!("{{{key}}}"));
            assert_eq!(events.into_iter().map(Action::of).collect::<Vec<_>>(), [Some(action)], "{key}");
        }
    }
}
