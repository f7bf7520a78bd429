//! Graphviz's DOT language.

mod lexer;
mod members;
mod statements;
mod strict;

use lexer::{Lexer, TokenKind};

use super::collector::Collector;
use super::edge_weights::Unweighted;
use super::fault::Parsed;
use super::format::Format;
use super::options::Direction;
use super::scan::opening;

pub const FORMAT: Format = Format {
    names: &["dot", "gv"],
    endings: &["dot", "gv"],
    title: "DOT",
    has_signature: |text| Lexer::new(opening(text)).and_then(|mut lexer| header(&mut lexer)).is_ok(),
    collect,
    ..Format::PLAIN
};

fn collect(out: &mut Collector<'_>) -> Parsed {
    let mut lexer = Lexer::new(out.text)?;
    out.edge_weights.take_unweighted_as(Unweighted::OneWithNote);
    loop {
        let is_strict = lexer.next.kind == TokenKind::Strict;
        let directed = header(&mut lexer)?;
        lexer.take()?;
        if out.next_graph() {
            out.pairs.direction = Some(Direction::of(directed));
            statements::read(&mut lexer, out, directed, is_strict)?;
        } else {
            skip_body(&mut lexer)?;
        }
        lexer.accept(TokenKind::Sign(b';'))?;
        if lexer.next.kind == TokenKind::End {
            return Ok(());
        }
    }
}

/// Reads up to a graph's `{`, and returns whether it is directed.
fn header(lexer: &mut Lexer<'_>) -> Parsed<bool> {
    lexer.accept(TokenKind::Strict)?;
    let directed = lexer.accept(TokenKind::Digraph)?.is_some();
    if !directed {
        lexer.expect(TokenKind::Graph, "`graph` or `digraph`")?;
    }
    lexer.accept(TokenKind::Id)?;
    if lexer.next.kind == TokenKind::Sign(b'{') { Ok(directed) } else { Err(lexer.unexpected("`{`")) }
}

fn skip_body(lexer: &mut Lexer<'_>) -> Parsed {
    let mut depth = 1usize;
    while depth > 0 {
        match lexer.next.kind {
            TokenKind::Sign(b'{') => depth += 1,
            TokenKind::Sign(b'}') => depth -= 1,
            TokenKind::End => return Err(lexer.unexpected("`}`")),
            _ => {}
        }
        lexer.take()?;
    }
    Ok(())
}
