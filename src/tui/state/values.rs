//! What the values pane says about the selected node.

use std::ops::RangeBounds;

use super::Session;
use super::values_tables::{Moment, write_witness};
use super::values_text::ValuesText;
use crate::expr::{Node, VertexId};
use crate::problems::{UsesEdgeWeights, groups_in_words};
use crate::report::{Explanation, Part, Report, Witness};
use crate::text::{capitalized, counted, grouped, shortened};
use crate::tui::content::Evaluation;
use crate::tui::keys::{Action, Run};
use crate::tui::model::{Row, Weighing};
use crate::tui::theme::{ACCENT, ANSWER, BAD, MUTED, PLAIN, STRONG, WITNESS};
use crate::tui::words::{self, vertex_name};
use crate::tui::work::Worker;

impl Session {
    /// Sets `lesson_rows` to the rows, borders included, that the selected step's rule and example take. The
    /// old number stays until the step's explanation arrives, so that the panes do not flicker. A graph that
    /// opens on the map gets no such rows, since the map needs them more.
    pub(super) fn measure_lesson(&mut self) {
        if self.document.prefers_map || self.chosen.is_some() || self.inquiry.is_some() {
            self.lesson_rows = 0;
        } else if !self.jobs.facts.is_busy()
            && !self.jobs.pattern.is_busy()
            && !self.regions.values.is_empty()
        {
            let rows = self.values_text().essential.min(100) as u16 + 2;
            self.lesson_rows = rows;
        }
    }

    pub fn values_text(&self) -> ValuesText<'_> {
        let mut text = ValuesText::new(self.regions.values_text().as_size());
        let row = self.selected();
        if let Some(inquiry) = &self.inquiry {
            // A path has a weight under every problem, so its caveat does not depend on the problem.
            let weighing = &self.document.weighing;
            let caveat = weighing.advice().or(weighing.proviso().map(|proviso| capitalized(proviso) + "."));
            for (position, sentence) in inquiry.sentences.iter().enumerate() {
                text.paragraph(sentence, if position == 0 { WITNESS } else { PLAIN });
                if let Some(caveat) = caveat.as_ref().filter(|_| position == 0 && inquiry.weight.is_some()) {
                    text.paragraph(&shortened(caveat, 500), ACCENT);
                }
            }
            text.paragraph("", PLAIN);
        }
        if let Some(highlight) = &self.highlight {
            text.paragraph(&highlight.sentence, WITNESS);
            text.paragraph("", PLAIN);
        }
        if let Some(summary) = &self.edit_summary {
            text.paragraph(&format!("Changed: {summary}."), ACCENT);
        }
        self.write_differences(&mut text);
        self.write_trial(&mut text);
        if let Some(advice) = self
            .weighing()
            .and_then(Weighing::advice)
            .filter(|_| row.parent().is_none() && self.inquiry.is_none())
        {
            text.paragraph(&shortened(&advice, 500), ACCENT);
        }
        let evaluated = self
            .evaluation_of(row)
            .map(|evaluation| (evaluation.expression().node(row.node.id()), evaluation));
        match (evaluated, row.host) {
            // A highlight from the overview needs no evaluation, so it must not come with "Not evaluated
            // yet".
            _ if !self.shows_value() && self.highlight.is_some() => {}
            (_, Some(host)) if !self.shows_value() || self.steppable_host().is_none() => {
                self.write_pattern(row, host, &mut text)
            }
            _ if !self.shows_value() => self.write_pending(row.node, &mut text),
            (Some((node, evaluation)), _) if self.shows_before => {
                self.write_before(node, evaluation, &mut text)
            }
            (Some((node, evaluation)), _) => self.write_value(node, evaluation, &mut text),
            _ => text.paragraph(
                &waiting(self.jobs.evaluation.is_stopped() || self.jobs.pattern.is_stopped()),
                MUTED,
            ),
        }
        groups_in_words(row.node).into_iter().for_each(|sentence| text.paragraph(&sentence, MUTED));
        if let Some(witness) = self.witness().filter(|witness| witness.vertices.len() > Witness::MOST_NAMED) {
            write_witness(
                evaluated.map_or(self.expression(), |(node, _)| node.expression()),
                witness,
                &mut text,
            );
        }
        if row.parent().is_none() {
            self.write_about(&mut text);
        }
        text
    }

    /// The number that the user is looking at, in plain digits.
    pub(super) fn value_to_copy(&self) -> Option<String> {
        if let Some(inquiry) = &self.inquiry {
            return inquiry.weight.map(|weight| weight.to_string());
        }
        let evaluation = self.evaluation_of(self.selected()).filter(|_| self.shows_value())?;
        let scalars = evaluation.steps.scalars(evaluation.expression().node(self.selected().node.id()));
        scalars.iter().rev().find_map(|scalar| scalar.value.plain())
    }

    /// Which weights count, if the problem depends on edge weights.
    fn weighing(&self) -> Option<&Weighing> {
        (self.problem.about().uses_edge_weights != UsesEdgeWeights::No).then_some(&self.document.weighing)
    }

    /// Writes which weights the user is trying, and what they do to the whole graph's value.
    fn write_trial(&self, text: &mut ValuesText<'_>) {
        let Some(trial) = &self.document.trial else { return };
        let (expression, original) = (self.expression(), trial.original.expression());
        let change = |&vertex: &VertexId| {
            let [now, was] = [expression, original].map(|version| grouped(version.weight(vertex)));
            format!("w({}) = {now} instead of {was}", vertex_name(expression, vertex))
        };
        let changes: Vec<String> = trial.vertices.iter().map(change).collect();
        let root = expression.root();
        let values =
            self.evaluation().map(|evaluation| (evaluation.steps.brief(root), evaluation.changed_from(root)));
        let effect = match (self.problem.about().without_weights, values) {
            (Some(sentence), _) => format!(" {sentence}"),
            (_, Some((now, Some(was)))) => format!(" The whole graph goes from {was} to {now}."),
            (_, Some((now, None))) => format!(" The whole graph stays at {now}."),
            (None, None) => String::new(),
        };
        text.paragraph(
            &format!("Trying {}.{effect} {} goes back.", changes.join(", "), Action::Reload.key()),
            ACCENT,
        );
    }

    /// Writes the text for a node that the debugger has not reached.
    fn write_pending(&self, node: Node<'_>, text: &mut ValuesText<'_>) {
        let [step, run, through] = [Run::Step, Run::Continue, Run::Through].map(|run| Action::Run(run).key());
        if node.parent().is_none() && self.debugger.position() == 0 {
            if let Some(description) = self.description().filter(|_| self.document.is_graph_file()) {
                text.paragraph(
                    &format!("{} {} tells more.", description.gist, Action::Overview.key()),
                    STRONG,
                );
            }
            text.paragraph(
                &format!("Press {step} to evaluate one step, or {run} to run to the answer."),
                ACCENT,
            );
            if self.document.prefers_map {
                let [find, pair, table] = [Action::Find, Action::Pair, Action::Table].map(Action::key);
                text.paragraph(&format!("{find} shows a vertex's neighbours, {pair} a path, and {table} a table of all vertices."), ACCENT);
            }
        } else {
            let number = grouped(self.debugger.step_of(node.id()));
            text.paragraph(
                &format!("Not evaluated yet: this is step {number}. Press {through} to get there."),
                ACCENT,
            );
        }
        if (node.parent().is_some() || self.debugger.position() > 0) && self.inquiry.is_none() {
            // The rule shows already, so that the user can work the step out from the children's values.
            let rule = self.evaluation().and_then(|evaluation| evaluation.steps.rule(node));
            rule.into_iter().for_each(|rule| text.beside(Part::Rule.heading(), &rule.lines(), PLAIN));
        }
        if node.parent().is_some() {
            text.paragraph(&format!("Its graph has {}.", words::size(node)), PLAIN);
        }
    }

    /// Writes the text for a row of a tree-depth pattern that has no value to show.
    fn write_pattern(&self, row: Row<'_>, host: Node<'_>, text: &mut ValuesText<'_>) {
        let (node, about) = (row.node, self.problem.about());
        let part = if node.parent().is_some() { "Part of the" } else { "The" };
        let (keys, edges) =
            (counted(node.vertex_count(), "key", "keys"), words::edges(node.expression(), node.edge_count()));
        text.paragraph(
            &format!("{part} tree-depth pattern of {}: {keys}, {edges}.", words::short_name(host)),
            STRONG,
        );
        let way = match (self.steppable_host(), about.finding.filter(|_| about.steps_in_patterns)) {
            (Some(_), _) => format!("{} steps through it, key by key.", Action::Enter.key()),
            (None, Some(finding)) => {
                format!("A child has a {} already, so the pattern is not needed.", finding.name)
            }
            (None, None) => {
                format!("{} takes the whole pattern at once, in the substitution's step.", about.title)
            }
        };
        text.paragraph(&way, ACCENT);
        if let Some(evaluation) = self.evaluation_of(row) {
            let rule = evaluation.steps.rule(evaluation.expression().node(node.id()));
            rule.into_iter().for_each(|rule| text.beside(Part::Rule.heading(), &rule.lines(), PLAIN));
        }
        let meaning = "Each key stands for one child of the substitution, and each edge for all edges between two children.";
        text.paragraph(meaning, PLAIN);
    }

    fn write_value<'s>(&'s self, node: Node<'s>, evaluation: &Evaluation, text: &mut ValuesText<'s>) {
        let explanation = self.facts().map(|facts| &facts.explanation);
        let is_answer = node.parent().is_none() && evaluation.pattern.is_none();
        // Whether the headline comes first. An ordinary step with a rule starts with the rule instead, since
        // the result line under it gives the value in short.
        let leads = is_answer
            || evaluation.steps.has_finding(node)
            || explanation.is_none_or(|lesson| lesson.rule.is_none());
        if let Some(pattern) = &evaluation.pattern {
            text.paragraph(pattern.meaning, MUTED);
        }
        if leads {
            self.write_headline(node, evaluation, is_answer, text);
        }
        if let Some(was) = evaluation.changed_from(node).filter(|_| !is_answer) {
            let when = if self.document.trial.is_some() {
                "With the file's weights it has"
            } else {
                "Before the edit it had"
            };
            text.paragraph(&format!("{when} {was}."), ACCENT);
        }
        let Some(explanation) = explanation else {
            if self.jobs.facts.slow().is_some() || self.jobs.facts.is_stopped() {
                text.paragraph(&waiting(self.jobs.facts.is_stopped()), MUTED);
            }
            return;
        };
        write_parts(explanation, ..=Part::Example, text);
        text.essential = explanation.rule.map_or(0, |_| text.len());
        write_parts(explanation, Part::Result..=Part::Result, text);
        if !leads {
            self.write_headline(node, evaluation, is_answer, text);
        }
        if evaluation.pattern.is_none() && self.steppable_host().is_some() {
            text.paragraph(
                &format!("{} steps through the pattern, key by key.", Action::Enter.key()),
                ACCENT,
            );
        }
        write_parts(explanation, Part::Details.., text);
        self.write_tables(node, text);
    }

    fn write_headline(
        &self,
        node: Node<'_>,
        evaluation: &Evaluation,
        is_answer: bool,
        text: &mut ValuesText<'_>,
    ) {
        let style = match evaluation.steps.has_finding(node) {
            true => BAD,
            false if is_answer => ANSWER,
            false => STRONG,
        };
        let headline = self.headline(node, evaluation);
        let headline = match self.weighing().and_then(Weighing::proviso) {
            _ if !is_answer => capitalized(&headline),
            Some(proviso) => format!("Answer ({proviso}): {headline}"),
            None => format!("Answer: {headline}"),
        };
        text.paragraph(&headline, style);
        if evaluation.steps.is_partial() {
            text.paragraph(&format!("Stopped. {} searches anew.", Action::Reload.key()), MUTED);
        }
        let remarks = self.facts().filter(|_| is_answer).into_iter().flat_map(|facts| &facts.report.remarks);
        remarks.for_each(|remark| text.paragraph(remark, PLAIN));
    }

    fn write_before<'s>(&'s self, node: Node<'s>, evaluation: &Evaluation, text: &mut ValuesText<'s>) {
        const MOST_LISTED: usize = 6;
        let mut values: Vec<String> =
            node.children().take(MOST_LISTED + 1).map(|child| evaluation.steps.brief(child)).collect();
        values.iter_mut().skip(MOST_LISTED).for_each(|more| *more = "…".into());
        let whose = if values.len() == 1 { "its child has" } else { "its children have" };
        let (after, flip) = (evaluation.steps.brief(node), Action::Flip.key());
        text.paragraph(
            &format!(
                "Before this step, {whose} {}; after it, {after}. {flip} flips back.",
                values.join(", ")
            ),
            ACCENT,
        );
        self.write_tables(node, text);
    }

    fn write_tables<'s>(&'s self, node: Node<'s>, text: &mut ValuesText<'s>) {
        let (Some(facts), moment) = (self.facts(), Moment { is_before: self.shows_before }) else { return };
        for table in facts.report.tables.iter().chain(self.pairs().iter().flat_map(|pairs| &pairs.tables)) {
            moment.write_table(table, text);
        }
        moment.write_vertices(node, facts, self.problem.about().without_weights.is_none(), text);
    }

    fn pairs(&self) -> Option<&Report> {
        self.jobs.pairs.current().and_then(|pairs| pairs.as_ref())
    }

    /// The node's value in one sentence, from the most detailed report that has arrived so far.
    fn headline(&self, node: Node<'_>, evaluation: &Evaluation) -> String {
        let report = self.pairs().or(self.facts().map(|facts| &facts.report));
        report.map_or_else(|| evaluation.steps.headline(node), |report| report.headline.clone())
    }

    fn write_about(&self, text: &mut ValuesText<'_>) {
        let document = &self.document;
        if self.shows_value() {
            text.heading(&document.title);
        }
        let (size, parameters) =
            (words::size(self.expression().root()), words::parameters(document.parameters));
        let overview = Action::Overview.key();
        text.paragraph(&format!("{size}; {parameters} (upper bounds for the graph). {overview} tells what they mean for speed."), PLAIN);
        document.notes.iter().for_each(|note| text.paragraph(note, PLAIN));
        document.description.iter().for_each(|paragraph| text.paragraph(paragraph, PLAIN));
    }
}

fn waiting(stopped: bool) -> String {
    if stopped { words::stopped() } else { "Working…".into() }
}

fn write_parts(explanation: &Explanation, wanted: impl RangeBounds<Part>, text: &mut ValuesText<'_>) {
    for (part, lines) in explanation.parts().filter(|(part, _)| wanted.contains(part)) {
        match explanation.heading(part) {
            Some(heading) => text.beside(heading, &lines, if part == Part::Example { STRONG } else { PLAIN }),
            None => lines.iter().for_each(|line| text.paragraph(line, PLAIN)),
        }
    }
}
