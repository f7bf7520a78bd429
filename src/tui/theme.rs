//! The styles, and how a drawn screen is reduced for a terminal without colour or Unicode.
//!
//! Text uses the terminal's own palette, without yellow and blue, so that it is readable on dark and light
//! backgrounds. Whatever a text colour says, a glyph or an attribute says too. The map and the matrix take
//! middle tones from the 256-colour palette, if the terminal has one.

use std::env;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};

use crate::figure::map::HUES;
use crate::text::Width;

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().dim();
/// What the selected operation adds, the focus, and keys to press.
pub const ACCENT: Style = Style::new().fg(Color::Cyan).bold();
/// A path or a cycle.
pub const WITNESS: Style = Style::new().fg(Color::Magenta).bold();
pub const GOOD: Style = Style::new().fg(Color::Green);
pub const ANSWER: Style = Style::new().fg(Color::Green).bold();
pub const BAD: Style = Style::new().fg(Color::Red).bold();
pub const CURSOR: Style = Style::new().reversed();
/// The colours of distances, from the least to the greatest: light to dark.
pub const HEAT: [Color; 8] = ramp([195, 153, 117, 75, 33, 26, 19, 17]);
/// The colours of a matrix cell, from few edges to many: grey to vivid. The first ramp is for the children's
/// edges, and the second for the edges that the node adds.
pub const DENSITY: [[Color; 5]; 2] = [ramp([243, 103, 68, 69, 27]), ramp([66, 73, 37, 44, 50])];
/// The colour of each cluster of the map, and its substitute on a terminal with only 16 colours.
const CLUSTERS: [[Color; 2]; HUES] = {
    use Color::{Blue, Cyan, Green, Indexed, Magenta, Red, Reset, Yellow};
    [
        [Indexed(33), Reset],
        [Indexed(208), Red],
        [Indexed(70), Green],
        [Indexed(178), Yellow],
        [Indexed(99), Blue],
        [Indexed(36), Cyan],
        [Indexed(167), Magenta],
        [Indexed(137), Reset],
    ]
};

const fn ramp<const N: usize>(indices: [u8; N]) -> [Color; N] {
    let (mut colours, mut position) = ([Color::Reset; N], 0);
    while position < N {
        colours[position] = Color::Indexed(indices[position]);
        position += 1;
    }
    colours
}

/// The style of the cluster or the child with this number.
pub fn hue(number: usize) -> Style {
    Style::new().fg(CLUSTERS[number % HUES][0])
}

/// What the terminal can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Theme {
    /// Nothing but ASCII is written.
    pub ascii: bool,
    /// No colour is written.
    pub monochrome: bool,
    /// Only the terminal's own 16 colours are written.
    pub few_colours: bool,
}

impl Theme {
    /// Follows `NO_COLOR` and the locale.
    pub fn from_environment() -> Self {
        let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
        let unicode = cfg!(windows) || locale.to_ascii_lowercase().replace('-', "").contains("utf8");
        let is_rich = |name: String| {
            ["256", "direct", "kitty", "alacritty", "foot", "ghostty", "wezterm"]
                .iter()
                .any(|sign| name.contains(sign))
        };
        let many_colours =
            cfg!(windows) || variable("COLORTERM").is_some() || variable("TERM").is_some_and(is_rich);
        Self { ascii: !unicode, monochrome: variable("NO_COLOR").is_some(), few_colours: !many_colours }
    }

    /// Whether colour alone can show an amount. A cell can then show two amounts, one in each half block.
    pub(super) fn has_ramps(self) -> bool {
        self == Self::default()
    }

    /// Replaces the colours and glyphs of `screen` that the terminal cannot show.
    pub(super) fn apply(self, screen: &mut Buffer) {
        for cell in &mut screen.content {
            if self.monochrome {
                cell.set_fg(Color::Reset);
            } else if self.few_colours
                && let Some(hue) = CLUSTERS.iter().find(|hue| hue[0] == cell.fg)
            {
                cell.set_fg(hue[1]);
            }
            if self.ascii && !cell.symbol().is_ascii() {
                let first = cell.symbol().chars().next().filter(|_| cell.symbol().width() == 1);
                cell.set_char(first.map_or('?', ascii));
            }
        }
    }
}

fn ascii(glyph: char) -> char {
    match glyph {
        '─' | '−' | '–' | '—' => '-',
        '│' => '|',
        '━' | '▓' | '≈' => '=',
        '┃' | '┏' | '┓' | '┗' | '┛' | '█' | '■' => '#',
        '═'..='╬' => '*',
        '\u{2800}'..='\u{28ff}' => stroke(glyph as u8),
        '✗' => 'x',
        '«' => '<',
        '»' => '>',
        '╌' => '~',
        '╎' | '░' => ':',
        '\u{2500}'..='\u{257f}' | '▒' | '✓' => '+',
        '►' | '▸' | '→' | '›' | '≥' => '>',
        '◄' | '←' | '≤' => '<',
        '▲' | '↑' => '^',
        '▼' | '▾' | '↓' => 'v',
        '↔' => '=',
        '●' | '◆' | '×' | '•' => '*',
        '·' | '…' => '.',
        'ℓ' => 'l',
        'π' => 'p',
        'Σ' => 'S',
        'μ' => 'u',
        'ω' => 'w',
        '²' => '2',
        '⌊' => '[',
        '⌋' => ']',
        '∞' => '-',
        _ if glyph.is_ascii() => glyph,
        _ => '?',
    }
}

/// The ASCII character that looks most like a braille pattern of these `dots`.
fn stroke(dots: u8) -> char {
    let has = |bits: u8| dots & bits != 0;
    let (left, right, upper, lower) = (has(0x47), has(0xb8), has(0x1b), has(0xe4));
    match dots.count_ones() {
        0 => ' ',
        1 if upper => '\'',
        1 => '.',
        5.. => '#',
        _ if left != right => '|',
        _ if upper != lower => '-',
        _ if !has(0x44) && !has(0x18) => '\\',
        _ if !has(0x03) && !has(0xa0) => '/',
        _ => '+',
    }
}
