//! An evaluation as one web page, which loads nothing from outside.
//!
//! The page holds every step as a section of its own, one below the other, so it can be read without
//! JavaScript and printed. Its script only shows one section at a time.

mod step;

use std::borrow::Cow;
use std::io::{self, Write};

use super::WriteError;
use crate::expr::Node;
use crate::figure::svg::{Backdrop, Film};
use crate::limits;
use crate::problems::{AnyProblem, Definition, Steps, UsesEdgeWeights};
use crate::progress::Progress;
use crate::report::naming;
use crate::text::{grouped, printable, shortened};

/// Everything that a page is made from.
pub struct Page<'a> {
    /// The instance's name, or its file's.
    pub title: &'a str,
    /// The instance's description, if it has one.
    pub description: Option<&'a str>,
    /// What a reader must know about the weights, such as "in hops". It shows only if the problem uses them.
    pub proviso: Option<&'a str>,
    /// The problem.
    pub problem: AnyProblem,
    /// The problem's values at each node.
    pub steps: &'a dyn Steps,
    /// The node whose subexpression the page steps through.
    pub top: Node<'a>,
}

/// Users' text, safe between tags and within quotes.
fn escaped(text: &str) -> Cow<'_, str> {
    quick_xml::escape::escape(printable(text))
}

impl Page<'_> {
    /// The numbers that `trace` gives the steps under `top`, each with its node.
    pub fn numbered(top: Node<'_>) -> impl Iterator<Item = (usize, Node<'_>)> {
        let all = (1..).zip(top.expression().root().steps());
        all.skip_while(move |(_, node)| node.id().0 < top.node_range().start)
            .take_while(move |(_, node)| node.id() <= top.id())
    }

    /// The largest subexpression under `top` that has few enough steps for a page without `--force`. Returns
    /// the number of its last step, its root, and how many steps it has.
    pub fn longest_part(top: Node<'_>) -> Option<(usize, Node<'_>, usize)> {
        let steps: Vec<(usize, Node<'_>)> = Self::numbered(top).collect();
        let with_length = steps.iter().enumerate().map(|(position, &(number, node))| {
            let first = steps.partition_point(|(_, earlier)| earlier.id().0 < node.node_range().start);
            (number, node, position + 1 - first)
        });
        with_length
            .filter(|&(.., length)| length <= limits::UNFORCED_PAGE_STEPS)
            .max_by_key(|&(.., length)| length)
    }

    /// Writes the page.
    pub fn write(&self, out: &mut dyn Write, progress: &Progress) -> Result<(), WriteError> {
        let (film, steps) = (
            Film::of(self.top, self.problem.about().without_weights.is_none(), progress)?,
            Vec::from_iter(Self::numbered(self.top)),
        );
        let backdrop = film.as_ref().map(Film::backdrop);
        self.write_head(out)?;
        if let Some(Backdrop { elements, .. }) = &backdrop {
            writeln!(
                out,
                "<svg id='stock' aria-hidden='true'><defs><g id='figure'>\n{elements}</g></defs></svg>"
            )?;
        }
        writeln!(out, "<main>")?;
        self.write_tree(&steps, out)?;
        let (class, mut sections) =
            (if film.as_ref().is_some_and(Film::is_map) { "map" } else { "boxes" }, Vec::new());
        for &(number, node) in &steps {
            let figure = film.as_ref().zip(backdrop.as_ref().map(|backdrop| backdrop.size));
            self.write_step(number, node, figure, &mut sections, progress)?;
        }
        let sections = String::from_utf8_lossy(&sections);
        writeln!(out, "<div id='steps' class='{class}'>\n{sections}</div>\n</main>\n<footer>")?;
        if let Some(Backdrop { legend, .. }) = &backdrop {
            let colours = "What is not evaluated yet is dim. The step's vertices and new edges are teal.";
            writeln!(out, "<p>{colours} {}</p>", escaped(&legend.join(" ")))?;
        }
        let is_used = |term: &&Definition| term.sign.split(", ").any(|sign| sections.contains(sign));
        for term in self.problem.about().definitions.iter().filter(is_used) {
            writeln!(out, "<p><b>{}</b>: {}</p>", escaped(term.sign), escaped(term.meaning))?;
        }
        writeln!(
            out,
            "<p>Lemmas are those of Kratsch and Nelles's paper on algebraic expressions. Made by graphexpr.</p>"
        )?;
        Ok(writeln!(out, "</footer>\n<script>\n{}</script>\n</body>\n</html>", include_str!("page.js"))?)
    }

    fn write_head(&self, out: &mut dyn Write) -> io::Result<()> {
        let (title, problem) = (shortened(self.title, 200), escaped(self.problem.about().title));
        let (title, whole) = (escaped(&title), self.top.expression());
        writeln!(
            out,
            "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n\
             <meta name='viewport' content='width=device-width, initial-scale=1'>\n\
             <title>{problem}: {title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<header>\n<h1>{problem}: {title}</h1>",
            include_str!("page.css")
        )?;
        let part = self.top.parent().map(|_| format!("Only the steps of {}.", naming::short_name(self.top)));
        let uses_weights = self.problem.about().uses_edge_weights != UsesEdgeWeights::No;
        let proviso = self.proviso.filter(|_| uses_weights).map(|proviso| format!("Weights: {proviso}."));
        let size = format!("{}; {}.", naming::size(whole.root()), naming::parameters(whole.parameters()));
        let description = self.description.map(|text| shortened(&text.replace('\n', " "), 2000));
        let about: Vec<String> = [description, Some(size), proviso, part].into_iter().flatten().collect();
        writeln!(out, "<p>{}</p>", escaped(&about.join(" ")))?;
        writeln!(
            out,
            "</header>\n<div id='controls' hidden>\n\
             <button id='first' title='First step (Home)'>First</button>\n\
             <button id='back' title='Left arrow'>← Back</button>\n<span id='position' aria-live='polite'></span>\n\
             <button id='next' title='Right arrow'>Next →</button>\n<button id='last' title='Last step (End)'>Last</button>\n\
             <label><input type='checkbox' id='exercise'> Hide each value until a click</label>\n</div>"
        )
    }

    /// The expression from the top down, with a link to each step.
    fn write_tree(&self, steps: &[(usize, Node<'_>)], out: &mut dyn Write) -> io::Result<()> {
        /// The deepest indent. Without a cap, a long run of increments would leave no room for the names.
        const MOST_LEVELS: usize = 10;
        let measure = self.steps.scalars(self.top).last().map_or("", |scalar| scalar.name);
        writeln!(
            out,
            "<nav id='tree' aria-label='Expression'>\n<h2>Expression <span>{}</span></h2>",
            escaped(measure)
        )?;
        let mut pending = vec![self.top];
        while let Some(node) = pending.pop() {
            pending.extend(node.children().rev().take_while(|child| !child.is_implicit()));
            let number = steps[steps.partition_point(|(_, step)| step.id() < node.id())].0;
            let value = self
                .steps
                .scalars(node)
                .last()
                .map(|scalar| scalar.value)
                .filter(|value| value.plain().is_some());
            writeln!(
                out,
                "<a href='#step-{number}' style='--level:{}'><i>{}</i><span>{}</span><b>{}</b></a>",
                (node.depth() - self.top.depth()).min(MOST_LEVELS),
                grouped(number),
                escaped(&heading(node)),
                escaped(&value.map_or_else(|| self.steps.brief(node), |value| value.to_string())),
            )?;
        }
        writeln!(out, "</nav>")
    }
}

/// The heading of `node`, such as "p: clique a1 a2", where `p` is the node's key in the pattern above it.
fn heading(node: Node<'_>) -> String {
    let key = node.parent().and_then(|parent| {
        let key = parent.pattern()?.key(parent.child_ids().binary_search(&node.id()).ok()?);
        let repeats_a_name = node.vertices().next().is_some_and(|first| node.expression().name(first) == key);
        (!repeats_a_name).then(|| format!("{}: ", shortened(key, 40)))
    });
    format!("{}{} {}", key.unwrap_or_default(), naming::short_name(node), naming::operands(node))
        .trim_end()
        .into()
}
