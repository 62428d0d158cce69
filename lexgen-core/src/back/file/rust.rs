//! Parses the user's Rust with syn, and says what to do if it is Java.

use syn::parse::{ParseStream, Parser};

use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::front::spec::Spec;
use crate::syntax::code::{Kind, tokens, unnested, words};

/// syn recurses for each bracket and operator of an expression. This many fit the deep stack in an
/// unoptimised build.
const DEEPEST: usize = 4000;

/// Parses the code in `span`, which is `what`. Spans in the result count from the start of `span`.
pub(crate) fn parse<T>(
    sources: &Sources,
    span: Span,
    what: &str,
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> Result<T, Diagnostic> {
    let code = &unnested(sources.text(span));
    if is_too_deep(code) {
        return Err(Diagnostic::error(format!(
            "{what} is nested too deeply, or has an expression of over {DEEPEST} tokens"
        ))
        .at(span));
    }
    parser.parse_str(code).map_err(|error| {
        if let Some(range) = bad_character_literal(code) {
            let error = Diagnostic::error(format!(
                "{what} is not valid Rust: this is no character literal"
            ));
            let help = "single quotes hold one character or escape, and a string has double quotes";
            return error
                .at(Span {
                    start: span.start + range.start,
                    end: span.start + range.end,
                    ..span
                })
                .help(help);
        }
        let range = error.span().byte_range();
        let place = Span {
            start: span.start + range.start,
            end: span.start + range.end,
            ..span
        };
        let place = if range.end > 0 && code.get(range).is_some() {
            place
        } else {
            span
        };
        Diagnostic::error(format!(
            "{what} is not valid Rust: {}",
            crate::diagnostic::printable(&error.to_string())
        ))
        .at(place)
    })
}

/// The place of the first `'ab'`, `''` or `'\q'`, of which the parser says only that it cannot read
/// the code.
fn bad_character_literal(code: &str) -> Option<std::ops::Range<usize>> {
    tokens(code).find_map(|token| match token.kind {
        Kind::Lifetime if code[token.range.end..].starts_with('\'') => {
            Some(token.range.start..token.range.end + 1)
        }
        Kind::Lifetime if token.text == "'" => Some(token.range),
        Kind::Literal
            if token.text.starts_with('\'')
                && syn::parse_str::<syn::LitChar>(token.text).is_err() =>
        {
            let is_byte = code[..token.range.start].ends_with('b')
                && syn::parse_str::<syn::LitByte>(&format!("b{}", token.text)).is_ok();
            (!is_byte).then_some(token.range)
        }
        _ => None,
    })
}

/// Overestimates the depth of the syntax tree: the tokens since the last separator, summed over all
/// open brackets.
fn is_too_deep(code: &str) -> bool {
    let (mut outer, mut depth): (Vec<usize>, usize) = (Vec::new(), 0);
    let mut previous = "";
    // Commas also stand between the `<` and `>` of a type and the bars of a closure, where nesting
    // goes on.
    let mut unclosed = 0;
    tokens(code)
        .filter(|token| token.kind != Kind::Comment)
        .any(|token| {
            let starts_item = previous == "}"
                && (token.text == "#"
                    || token.kind == Kind::Word && !matches!(token.text, "else" | "as"));
            match token.text {
                ";" => (depth, unclosed) = (outer.last().copied().unwrap_or(0), 0),
                "," => depth = outer.last().copied().unwrap_or(0),
                _ if starts_item || previous == "]" && token.text == "#" => {
                    depth = outer.last().copied().unwrap_or(0)
                }
                "<" | "|" => unclosed += 1,
                ">" => unclosed -= usize::from(unclosed > 0),
                ")" | "]" | "}" => depth = outer.pop().unwrap_or(0),
                _ => {}
            }
            depth += 1;
            if matches!(token.text, "(" | "[" | "{") {
                outer.push(depth);
            }
            previous = token.text;
            depth + unclosed > DEEPEST
        })
}

/// If the spec is JFlex's, puts one list of what has to be ported in place of all the syntax errors
/// of its Java.
pub(super) fn with_porting_advice(
    mut errors: Vec<Diagnostic>,
    spec: &Spec,
    sources: &Sources,
) -> Vec<Diagnostic> {
    let Some(java) = java_in(spec, sources) else {
        return errors;
    };
    errors.retain(|error| {
        !error.message().contains("is not valid Rust")
            && !error.message().contains("has no `%type`")
            && !error.message().ends_with("of the scanner")
    });
    let start = tokens(sources.text(java))
        .find(|token| token.kind != Kind::Comment)
        .map_or(0, |token| token.range.start);
    errors.push(
        Diagnostic::error("this spec is written for Java, and its code has to be ported to Rust")
            .at(Span { start: java.start + start, ..java })
            .help(format!("`lexgen import {} -o scanner.lex` ports most of it, and lists the rest", crate::files::sources::shown(&sources.files[0].path)))
            .help("patterns, macros and states stay as they are")
            .help("first section: replace `package` and `import` with `use` lines and the token type, and name that with `%type`")
            .help("`%{ .. %}`: keep only methods, in Rust, and write each field as `%field name: Type = value`")
            .help("actions: call methods on `self`, as in `self.yytext()` and `self.yyline()`, and fail with `?` instead of `throw`")
            .help("`lexgen check` and `lexgen scan` read the file as it is"),
    );
    errors
}

/// The first code or directive that shows a spec to be JFlex's.
pub(crate) fn java_in(spec: &Spec, sources: &Sources) -> Option<Span> {
    let actions = spec.code.iter().filter_map(|rule| rule.action);
    let blocks = spec.user_code.iter().chain(&spec.options.methods).copied();
    let mut code = blocks.chain(actions);
    code.find(|&span| looks_like_java(sources.text(span)))
        .or(spec.options.java.first().map(|directive| directive.0))
}

/// Whether `code` has a sequence of tokens that Java has and Rust has not.
pub(super) fn looks_like_java(code: &str) -> bool {
    let is_name = |word: &str| {
        word.starts_with(char::is_alphabetic) && !matches!(word, "as" | "in" | "else" | "if")
    };
    words(code).windows(3).any(|window| match *window {
        [
            "package" | "import" | "private" | "public" | "throw",
            name,
            _,
        ]
        | [_, "new", name] => is_name(name),
        ["System", ".", "out" | "err"] => true,
        _ => false,
    })
}
