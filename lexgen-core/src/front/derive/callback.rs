//! What the tokens of a callback show without running it: whether it only skips, only takes the
//! text, or may enter a state.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::rule_attribute::{Callback, RuleAttribute};

/// A callback that does nothing but skip, if its name means what it usually does.
pub(crate) enum Doubtful<'d> {
    /// The path of a function named `skip`.
    Function(&'d TokenStream),
    /// The path in `|_| Skip`.
    Value(TokenStream),
}

/// The parameter and the body of `|name| body`, or of `|name| { body }`.
fn closure_parts(closure: &TokenStream) -> Option<(Ident, Vec<TokenTree>)> {
    let tokens: Vec<TokenTree> = closure.clone().into_iter().collect();
    let is_bar =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '|');
    let [open, TokenTree::Ident(parameter), close, body @ ..] = &tokens[..] else {
        return None;
    };
    let body: Vec<TokenTree> = match body {
        [TokenTree::Group(block)] if block.delimiter() == proc_macro2::Delimiter::Brace => {
            block.stream().into_iter().collect()
        }
        _ => body.to_vec(),
    };
    (is_bar(open) && is_bar(close)).then(|| (parameter.clone(), body))
}

fn words(tokens: impl IntoIterator<Item = TokenTree>) -> String {
    tokens.into_iter().map(|token| token.to_string()).collect()
}

/// The place of the call in `|lex| lex.slice()`.
pub(crate) fn slice_call(closure: &TokenStream) -> Option<Span> {
    let (parameter, body) = closure_parts(closure)?;
    let span = body.first()?.span();
    (body.len() == 4 && words(body) == format!("{parameter}.slice()")).then_some(span)
}

impl RuleAttribute {
    /// Whether a match is skipped and nothing else happens.
    pub fn is_plain_skip(&self) -> bool {
        let skips = match &self.callback {
            None => self.variant.is_none(),
            Some(Callback::Path(path)) => {
                path.to_string().replace(' ', "").trim_start_matches("::") == "lexgen::skip"
            }
            Some(Callback::Closure(_)) => false,
        };
        skips && self.changes.is_empty() && !self.keeps_text()
    }

    /// The callback, if it looks like one that only skips. The generated code lets the compiler
    /// confirm that.
    pub fn doubtful_skip(&self) -> Option<Doubtful<'_>> {
        if !self.changes.is_empty()
            || self.keeps_text()
            || self
                .variant
                .as_ref()
                .is_some_and(|variant| variant.has_field)
        {
            return None;
        }
        match self.callback.as_ref()? {
            Callback::Path(path) => {
                is_path_to(&path.clone().into_iter().collect::<Vec<_>>(), "skip")
                    .then_some(Doubtful::Function(path))
            }
            Callback::Closure(closure) => {
                let (_, body) = closure_parts(closure)?;
                is_path_to(&body, "Skip").then(|| Doubtful::Value(body.into_iter().collect()))
            }
        }
    }
}

/// Whether `tokens` are `name`, alone or after modules. A path through a type, such as
/// `Token::Skip`, is something else.
fn is_path_to(tokens: &[TokenTree], name: &str) -> bool {
    let is_module_part = |token: &TokenTree| match token {
        TokenTree::Ident(module) => !module.to_string().starts_with(char::is_uppercase),
        TokenTree::Punct(mark) => mark.as_char() == ':',
        _ => false,
    };
    match tokens {
        [TokenTree::Ident(last)] => last == name,
        [
            modules @ ..,
            TokenTree::Punct(colon),
            TokenTree::Ident(last),
        ] => last == name && colon.as_char() == ':' && modules.iter().all(is_module_part),
        _ => false,
    }
}

/// Whether the text of a callback calls a method that changes the lexical state.
pub(super) fn changes_state(code: &str) -> bool {
    let code = code.replace(' ', "");
    [".begin(", ".push_state(", ".pop_state("]
        .iter()
        .any(|call| code.contains(call))
}

impl Callback {
    pub fn code(&self) -> &TokenStream {
        let (Callback::Closure(code) | Callback::Path(code)) = self;
        code
    }

    /// Whether it calls one of `methods` on its lexer, or hands that to code which might.
    pub fn may_call(&self, methods: &[&str]) -> bool {
        let Callback::Closure(code) = self else {
            return true;
        };
        let closure = code.to_string();
        // The macro has no parser of expressions, so this reads the text `|lexer: Type| body`.
        let mut parts = closure.splitn(3, '|').skip(1);
        let parameter = parts.next().unwrap_or_default();
        let body = parts.next().unwrap_or_default();
        let lexer = parameter
            .split(':')
            .next()
            .unwrap_or_default()
            .trim()
            .trim_start_matches("mut ");
        let hands_over = |(at, _): (usize, &str)| {
            let after = &body[at + lexer.len()..];
            if body[..at].ends_with(is_in_name) || after.starts_with(is_in_name) {
                return false;
            }
            // Any other method may be one of an extension trait.
            let member = after.trim_start().strip_prefix('.').map(str::trim_start);
            member
                .and_then(|member| member.split(|c| !is_in_name(c)).next())
                .is_none_or(|name| !HARMLESS.contains(&name))
        };
        body.split(|c: char| !is_in_name(c))
            .any(|word| methods.contains(&word))
            || lexer != "_" && body.match_indices(lexer).any(hands_over)
    }
}

/// Members of a lexer that call no other.
const HARMLESS: [&str; 15] = [
    "slice",
    "span",
    "extras",
    "remainder",
    "source",
    "bump",
    "bump_exact",
    "bump_until",
    "unbump",
    "looked_ahead",
    "group",
    "line_col",
    "state",
    "pop_state",
    "peek",
];

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
