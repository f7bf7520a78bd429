//! From the text of a formula to its instructions.
//!
//! This is operator-precedence parsing with a stack in place of recursion. Each open bracket has a [`Frame`],
//! which counts the operands of the unfinished runs of `*`, `+` and `>` in it. A sign that binds less tightly
//! ends the runs of those that bind more tightly, and each run becomes one instruction. So `a + b * c > d`
//! gives a, b, c, a join of 2, a union of 2, d, an order of 2.

use super::cursor::Cursor;
use super::instruction::{Action, Family, Instruction, Program};
use super::{Checked, Fault, operands};
use crate::expr::Combination;
use crate::text::{quoted, suggestion};

/// The signs between operands, from the one that binds most tightly to the one that binds least.
const SIGNS: [(&str, Combination); 3] =
    [("*", Combination::Join), ("+", Combination::Union), (">", Combination::Order)];
const FUNCTIONS: [&str; 5] = ["union", "join", "order", "subst", "inc"];

/// What a bracket was opened for.
enum Opening {
    /// The formula as a whole, which has no bracket.
    Whole,
    Parentheses,
    Combine(Combination),
    Increment(Action),
    /// `subst(`, before the end of its pattern.
    Pattern,
    Substitute {
        closer: &'static str,
    },
}

/// The parser's state within one open bracket.
struct Frame {
    opening: Opening,
    place: usize,
    /// The first instruction of all that the bracket makes.
    start: usize,
    /// How many of its comma-separated arguments are complete.
    arguments: usize,
    /// For each of the [`SIGNS`], the places where it stands in the run that is under way.
    signs: [Vec<usize>; 3],
    /// The `~` and the numbers of copies before the latest operand, each with its place.
    prefixes: Vec<(Action, usize)>,
}

struct Parser<'t> {
    cursor: Cursor<'t>,
    program: Program,
    frame: Frame,
    outer_frames: Vec<Frame>,
    /// The first instruction of the latest operand.
    operand_start: usize,
}

pub fn parse(text: &str) -> Checked<Program> {
    let (frame, program) = (Frame::new(Opening::Whole, 0, 0), Program::default());
    let mut parser =
        Parser { cursor: Cursor::new(text), program, frame, outer_frames: Vec::new(), operand_start: 0 };
    loop {
        parser.operand()?;
        if parser.after_operand()? {
            return Ok(parser.program);
        }
    }
}

impl Frame {
    fn new(opening: Opening, place: usize, start: usize) -> Self {
        Self { opening, place, start, arguments: 0, signs: Default::default(), prefixes: Vec::new() }
    }
}

impl Parser<'_> {
    fn push(&mut self, action: Action, place: usize) {
        self.program.is_directed |= match &action {
            Action::Combine { how, .. } => *how == Combination::Order,
            Action::Listed { links, .. } => links.iter().any(|link| link.is_arc),
            _ => false,
        };
        self.program.instructions.push(Instruction { action, place, opened_patterns: 0 });
    }

    fn open(&mut self, opening: Opening, place: usize, start: usize) {
        self.outer_frames.push(std::mem::replace(&mut self.frame, Frame::new(opening, place, start)));
    }

    /// Reads prefixes and opening brackets, and then one innermost operand, such as `a`, `K5` or `{a-b}`.
    fn operand(&mut self) -> Checked {
        loop {
            let (place, start) = (self.cursor.place, self.program.instructions.len());
            self.operand_start = start;
            let mut ahead = self.cursor;
            let word = ahead.word();
            if self.cursor.skip("~") {
                // Two complements cancel, however many edges the first would list.
                if self.frame.prefixes.pop_if(|(action, _)| matches!(action, Action::Complement)).is_none() {
                    self.frame.prefixes.push((Action::Complement, place));
                }
            } else if let Some(count) = self.cursor.number() {
                if self.cursor.peek().is_none_or(|next| "+*>,)]:.".contains(next)) {
                    let message = "a number makes copies of the graph after it, as in 3 K2; a vertex with such a name needs quotes";
                    return Err(Fault::at(place, message));
                }
                self.frame.prefixes.push((Action::Copies(count), place));
            } else if ahead.skip("(") {
                self.cursor = ahead;
                match self.function(word, place)? {
                    Opening::Combine(how) if self.cursor.skip(")") => {
                        self.push(Action::Combine { how, operands: 0 }, place);
                        return Ok(());
                    }
                    opening => self.open(opening, place, start),
                }
            } else {
                let read = if self.cursor.skip("{") { operands::listed } else { operands::named };
                let action = read(&mut self.cursor)?;
                self.push(action, place);
                return Ok(());
            }
        }
    }

    /// What the parenthesis after `word` opens.
    fn function(&mut self, word: &str, place: usize) -> Checked<Opening> {
        Ok(match &*word.to_lowercase() {
            "" => Opening::Parentheses,
            "union" => Opening::Combine(Combination::Union),
            "join" => Opening::Combine(Combination::Join),
            "order" => Opening::Combine(Combination::Order),
            "subst" => Opening::Pattern,
            "inc" => {
                let (action, has_arcs) = operands::increment(&mut self.cursor)?;
                self.program.is_directed |= has_arcs;
                Opening::Increment(action)
            }
            other => {
                let mut hint = suggestion(other, FUNCTIONS);
                if hint.is_empty() {
                    hint = format!("; there are {}", FUNCTIONS.join(", "));
                }
                return Err(Fault::at(place, format!("there is no operation {}{hint}", quoted(word))));
            }
        })
    }

    /// Reads closing brackets, and then the sign, comma or `[` that calls for another operand. Returns
    /// whether the formula has ended instead.
    fn after_operand(&mut self) -> Checked<bool> {
        loop {
            let place = self.cursor.place;
            if self.cursor.skip("[") {
                self.end_pattern(self.operand_start, place);
                self.open(Opening::Substitute { closer: "]" }, place, self.operand_start);
                return Ok(false);
            }
            while let Some((action, place)) = self.frame.prefixes.pop() {
                self.push(action, place);
            }
            for (strength, (sign, how)) in SIGNS.into_iter().enumerate() {
                if self.cursor.skip(sign) {
                    self.frame.signs[strength].push(place);
                    return Ok(false);
                } else if let places @ [first, ..] = &std::mem::take(&mut self.frame.signs[strength])[..] {
                    self.push(Action::Combine { how, operands: places.len() + 1 }, *first);
                }
            }
            self.frame.arguments += 1;
            let (closer, takes_more) = match self.frame.opening {
                Opening::Whole if self.cursor.peek().is_none() => return Ok(true),
                Opening::Whole => return Err(self.unexpected("the end")),
                Opening::Pattern if self.cursor.skip(",") => {
                    self.end_pattern(self.frame.start, self.frame.place);
                    (self.frame.opening, self.frame.arguments) = (Opening::Substitute { closer: ")" }, 0);
                    return Ok(false);
                }
                Opening::Pattern => return Err(self.unexpected("`,` and the graphs for the pattern")),
                Opening::Parentheses | Opening::Increment(_) => (")", false),
                Opening::Combine(_) => (")", true),
                Opening::Substitute { closer } => (closer, true),
            };
            if takes_more && self.cursor.skip(",") {
                return Ok(false);
            } else if !self.cursor.skip(closer) {
                return Err(self.unexpected(&format!("`{closer}`")));
            }
            self.close();
        }
    }

    fn unexpected(&self, closer: &str) -> Fault {
        let mut fault = self.cursor.expected(&format!("`+`, `*`, `>` or {closer}"));
        if self.cursor.peek() == Some('-') {
            fault.message += "; edges go in braces, as in {a-b}, and a name with a dash needs quotes";
        }
        fault
    }

    /// Takes the instructions from `start` on as a pattern.
    fn end_pattern(&mut self, start: usize, place: usize) {
        let combine = match &self.program.instructions[start..] {
            [Instruction { action: Action::Family { family, .. }, .. }] => match family {
                Family::Clique => Some(Combination::Join),
                Family::Independent => Some(Combination::Union),
                Family::Path | Family::Cycle => None,
            },
            _ => None,
        };
        self.program.instructions[start].opened_patterns += 1;
        self.push(Action::Pattern { combine }, place);
    }

    /// Ends the innermost bracket, and adds the instruction that it was opened for.
    fn close(&mut self) {
        let outer = self.outer_frames.pop().expect("a bracket is inside the whole formula");
        let Frame { opening, place, start, arguments: operands, .. } =
            std::mem::replace(&mut self.frame, outer);
        self.operand_start = start;
        match opening {
            Opening::Combine(how) => self.push(Action::Combine { how, operands }, place),
            Opening::Increment(action) => self.push(action, place),
            Opening::Substitute { .. } => self.push(Action::Substitute { operands }, place),
            Opening::Whole | Opening::Parentheses | Opening::Pattern => {}
        }
    }
}
