//! Renders the viewer's real screen as SVG. The first two make the README's pictures, where
//! `miserables.json` is the network of Les Misérables in node-link form:
//!
//! ```text
//! cargo run --example screenshot > assets/viewer.svg
//! cargo run --example screenshot -- miserables.json --keys c > assets/map.svg
//! cargo run --example screenshot -- sample:mixed --keys '3cv{Tab}' --size 80x24 --light
//! ```

use std::path::PathBuf;

use clap::Parser;
use graphexpr::internal::tui::{Headless, Options};
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

/// The size of a cell, and the margin round all of them, in pixels.
const WIDTH: f32 = 9.0;
const HEIGHT: f32 = 19.0;
const MARGIN: f32 = 12.0;

#[derive(Parser)]
struct Arguments {
    /// What to open
    #[arg(default_value = "sample:supply-chain")]
    file: PathBuf,
    /// The keys to press; one that is no character is its name in the help, in braces
    #[arg(long, default_value = "cdstart{Enter}shop{Enter}")]
    keys: String,
    /// The graph to compare with
    #[arg(long)]
    against: Option<PathBuf>,
    /// Columns and rows
    #[arg(long, default_value = "116x34")]
    size: String,
    /// Use a light background
    #[arg(long)]
    light: bool,
    /// Print the characters instead
    #[arg(long)]
    text: bool,
}

struct Palette {
    paper: &'static str,
    ink: &'static str,
    /// Red, green, magenta and cyan.
    colours: [&'static str; 4],
}

const DARK: Palette =
    Palette { paper: "#15181e", ink: "#d8dde6", colours: ["#ff7070", "#7fd68a", "#e58cf0", "#56cfe1"] };
const LIGHT: Palette =
    Palette { paper: "#ffffff", ink: "#20242b", colours: ["#c01c28", "#1a7f37", "#a3249b", "#0b7c92"] };

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = Arguments::parse();
    let (columns, rows) = arguments.size.split_once('x').ok_or("a size is written like 80x24")?;
    let options = Options { file: Some(arguments.file), against: arguments.against, ..Options::default() };
    let mut viewer = Headless::new(options, columns.parse()?, rows.parse()?)?;
    viewer.press(&arguments.keys);
    let palette = if arguments.light { &LIGHT } else { &DARK };
    print!("{}", if arguments.text { viewer.text() } else { svg(&viewer.frame(), palette) });
    Ok(())
}

fn svg(screen: &Buffer, palette: &Palette) -> String {
    let [width, height] = [f32::from(screen.area.width) * WIDTH, f32::from(screen.area.height) * HEIGHT]
        .map(|side| side + 2.0 * MARGIN);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='DejaVu Sans Mono,Menlo,Consolas,monospace' font-size='15'>\n\
         <rect width='100%' height='100%' rx='8' fill='{}'/>\n",
        palette.paper
    );
    for (y, row) in screen.content.chunks(screen.area.width.max(1).into()).enumerate() {
        let mut x = MARGIN;
        for run in row.chunk_by(|a, b| a.style() == b.style()) {
            svg += &draw_run(run, x, MARGIN + y as f32 * HEIGHT, palette);
            x += run.len() as f32 * WIDTH;
        }
        svg.push('\n');
    }
    svg + "</svg>\n"
}

/// Cells of one style. Lines are drawn as paths, since no font's box glyphs join at every size.
fn draw_run(run: &[Cell], left: f32, top: f32, palette: &Palette) -> String {
    let has = |modifier| run[0].modifier.contains(modifier);
    let (fore, back) = (palette.colour(run[0].fg).unwrap_or(palette.ink.into()), palette.colour(run[0].bg));
    let (ink, back) = match has(Modifier::REVERSED) {
        true => (back.unwrap_or(palette.paper.into()), Some(fore)),
        false => (fore, back),
    };
    let block = |x: f32, y: f32, width: f32, height: f32, fill: &str| {
        format!("<path d='M{x} {y}h{width}v{height}h-{width}z' fill='{fill}' shape-rendering='crispEdges'/>")
    };
    let mut shapes =
        back.map(|fill| block(left, top, run.len() as f32 * WIDTH, HEIGHT, &fill)).unwrap_or_default();
    let (mut paths, mut dots) = ([String::new(), String::new()], String::new());
    for (i, cell) in run.iter().enumerate().filter(|(_, cell)| cell.symbol() != " ") {
        let x = left + i as f32 * WIDTH;
        match (arms(cell.symbol()), cell.symbol().chars().next().unwrap_or(' ')) {
            (Some(arms), _) => trace(arms, x + WIDTH / 2.0, top + HEIGHT / 2.0, &mut paths),
            (_, '█') => shapes += &block(x, top, WIDTH, HEIGHT, &ink),
            (_, '▀') => shapes += &block(x, top, WIDTH, HEIGHT / 2.0, &ink),
            (_, '▄') => shapes += &block(x, top + HEIGHT / 2.0, WIDTH, HEIGHT / 2.0, &ink),
            (_, pattern @ '\u{2800}'..='\u{28ff}') => dots += &braille(pattern as u8, x, top),
            _ => {
                shapes += &format!(
                    "<text x='{x}' y='{}'>{}</text>",
                    top + 14.5,
                    quick_xml::escape::escape(cell.symbol())
                )
            }
        }
    }
    for (path, width) in paths.iter().zip([1.1, 3.0]).filter(|(path, _)| !path.is_empty()) {
        shapes += &format!("<path d='{path}' fill='none' stroke='{ink}' stroke-width='{width}'/>");
    }
    if !dots.is_empty() {
        shapes += &format!("<path d='{dots}' stroke='{ink}' stroke-width='2.6' stroke-linecap='round'/>");
    }
    let weight = if has(Modifier::BOLD) { " font-weight='bold'" } else { "" };
    let opacity = if has(Modifier::DIM) { " opacity='.55'" } else { "" };
    if shapes.is_empty() { shapes } else { format!("<g fill='{ink}'{weight}{opacity}>{shapes}</g>") }
}

impl Palette {
    /// Nothing for the terminal's default.
    fn colour(&self, colour: Color) -> Option<String> {
        let named =
            [Color::Red, Color::Green, Color::Magenta, Color::Cyan].iter().position(|&own| own == colour);
        let [red, green, blue] = match colour {
            Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
            Color::Indexed(index @ 16..) => {
                [36, 6, 1].map(|place| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)])
            }
            _ => return Some(self.colours[named?].into()),
        };
        Some(format!("#{red:02x}{green:02x}{blue:02x}"))
    }
}

/// The dots of a braille pattern, as a path.
fn braille(bits: u8, left: f32, top: f32) -> String {
    const PLACES: [(f32, f32); 8] =
        [(0., 0.), (0., 1.), (0., 2.), (1., 0.), (1., 1.), (1., 2.), (0., 3.), (1., 3.)];
    let set = (0..8).zip(PLACES).filter(|(bit, _)| bits >> bit & 1 == 1);
    set.map(|(_, (x, y))| {
        format!("M{:.1} {:.1}h.1", left + (x + 0.5) * WIDTH / 2.0, top + (y + 0.5) * HEIGHT / 4.0)
    })
    .collect()
}

/// A box glyph's arms upward, rightward, downward and leftward: `-` none, `l` light, `H` heavy.
fn arms(symbol: &str) -> Option<&'static str> {
    const GLYPHS: &str = "─-l-l │l-l- ┌-ll- ╭-ll- ┐--ll ╮--ll ┘l--l ╯l--l └ll-- ╰ll-- ├lll- ┤l-ll ┬-lll ┴ll-l \
                          ━-H-H ┃H-H- ┏-HH- ┓--HH ┛H--H ┗HH-- ┝lHl- ┥l-lH ┰-lHl ┸Hl-l";
    GLYPHS.split(' ').find_map(|entry| entry.strip_prefix(symbol))
}

fn trace(arms: &str, x: f32, y: f32, paths: &mut [String; 2]) {
    let ends = [(0.0, -HEIGHT), (WIDTH, 0.0), (0.0, HEIGHT), (-WIDTH, 0.0)];
    for (path, weight) in paths.iter_mut().zip(['l', 'H']) {
        let own = arms.chars().zip(ends).filter(|&(arm, _)| arm == weight);
        for (i, (_, (dx, dy))) in own.enumerate() {
            let end = format!("{} {}", x + dx / 2.0, y + dy / 2.0);
            *path += &if i == 1 { format!(" {end}") } else { format!("M{end} {x} {y}") };
        }
    }
}
