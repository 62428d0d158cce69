//! The code of a spec as tokens, and its calls of the methods that name a state or a group.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::front::spec::parsed::Spec;
use crate::model::grammar::Rule;
use crate::syntax::code::{Kind, Token, tokens};

/// The methods that enter the state which is their last argument.
pub(super) const ENTERING: [&str; 3] = ["yybegin", "yypush_state", "yyseek"];

/// The most tokens that the arguments of a call are searched through.
const LONGEST_CALL: usize = 200;

/// One action, or one other piece of code.
pub(super) struct Piece<'s> {
    pub span: Span,
    /// Without comments.
    pub tokens: Vec<Token<'s>>,
    /// The rules that have it as their action. Other code has none.
    pub rules: &'s [Rule],
}

/// All code of `spec`, with that of its fields and of the arguments of its constructor.
pub(super) fn pieces<'s>(spec: &'s Spec, sources: &'s Sources) -> Vec<Piece<'s>> {
    let piece = |span: Span, rules: &'s [Rule]| Piece {
        span,
        tokens: tokens(sources.text(span))
            .filter(|token| token.kind != Kind::Comment)
            .collect(),
        rules,
    };
    let options = &spec.options;
    let blocks = [
        spec.user_code.as_slice(),
        &options.fields,
        &options.arguments,
        &options.methods,
        &options.init,
        &options.each,
        &options.eof,
        options.eof_value.as_slice(),
    ];
    let blocks = blocks.into_iter().flatten();
    let mut pieces: Vec<Piece<'s>> = blocks.map(|&span| piece(span, &[])).collect();
    let mut later_rules = &spec.grammar.rules[..];
    for sharing in spec.code.chunk_by(|a, b| a.written == b.written) {
        let rules;
        (rules, later_rules) = later_rules.split_at(sharing.len());
        pieces.extend(sharing[0].written.map(|span| piece(span, rules)));
    }
    pieces
}

impl<'s> Piece<'s> {
    /// The text of the token at `index`, which is empty past the end.
    pub fn text(&self, index: usize) -> &'s str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    /// The place of the token at `index` in the spec.
    pub fn place(&self, index: usize) -> Span {
        let range = &self.tokens[index].range;
        Span {
            start: self.span.start + range.start,
            end: self.span.start + range.end,
            ..self.span
        }
    }

    /// The index of each token that is one of `methods`.
    pub fn mentions(&self, methods: &[&str]) -> Vec<usize> {
        (0..self.tokens.len())
            .filter(|&index| methods.contains(&self.text(index)))
            .collect()
    }

    /// Whether the method at `index` is called on this scanner, rather than on some other value.
    pub fn is_own_call(&self, index: usize) -> bool {
        match &self.tokens[..index] {
            [.., receiver, dot] if dot.text == "." => matches!(receiver.text, "self" | "this"),
            _ => true,
        }
    }

    /// The index of the one token that is the last argument of the method at `index`, if that is a
    /// name or a literal. A name may have `LexicalState::` before it.
    pub fn plain_argument(&self, index: usize) -> Option<usize> {
        let argument = self.last_argument(index)?;
        let words: Vec<&str> = argument.clone().map(|index| self.text(index)).collect();
        let is_plain = matches!(words[..], [_] | ["LexicalState", ":", ":", _]);
        is_plain.then(|| argument.end - 1)
    }

    /// The tokens of the last argument, if the method at `index` is called.
    fn last_argument(&self, index: usize) -> Option<Range<usize>> {
        if self.text(index + 1) != "(" {
            return None;
        }
        let mut start = index + 2;
        let mut depth = 0;
        for at in (start..self.tokens.len()).take(LONGEST_CALL) {
            match self.text(at) {
                ")" if depth == 0 => return Some(start..at),
                "," if depth == 0 && self.text(at + 1) == ")" => return Some(start..at),
                "," if depth == 0 => start = at + 1,
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        None
    }
}
