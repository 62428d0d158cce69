//! From the code of one action to the body of a method.
//!
//! An action may give a token on some paths and nothing on others, which no Rust type says. So each
//! `return` and each final expression is wrapped, in the text, and the rest of the code stays as
//! written, with its comments.

use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Expr, Stmt};

use super::layout::placed;
use super::rust::{looks_like_java, parse};
use super::slips::Slips;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::syntax::code::{unnested, words};

pub(super) enum Action {
    Skip,
    /// The token, and its place.
    Constant(String, String),
    Code(String),
}

impl Action {
    /// The statements of a method that does what this action does.
    pub fn into_body(self) -> String {
        match self {
            Action::Skip => String::new(),
            Action::Constant(token, place) => {
                format!("        return yy::Ok(yy::Some({token})); // {place}")
            }
            Action::Code(body) => body,
        }
    }
}

/// What becomes of the values of actions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tokens {
    Kept,
    /// `%standalone` without `%type`.
    Dropped,
    Undeclared,
}

pub(super) fn read_action(
    sources: &Sources,
    mut span: Span,
    tokens: Tokens,
    slips: &Slips,
) -> Result<Action, Diagnostic> {
    let whole = span;
    if sources.text(span).starts_with('{') && sources.text(span).ends_with('}') {
        (span.start, span.end) = (span.start + 1, span.end - 1);
    }
    let code = &unnested(sources.text(span));
    let statements = parse(sources, span, "this action", syn::Block::parse_within)?;
    if looks_like_java(sources.text(whole)) {
        return Err(Diagnostic::error("this action is not valid Rust").at(whole));
    }
    slips.check(&statements, span)?;
    let value = match &statements[..] {
        _ if words(code).iter().all(|&word| word == ";") => return Ok(Action::Skip),
        [Stmt::Expr(Expr::Return(exit), _)] => exit.expr.as_deref(),
        [Stmt::Expr(value, None)] => Some(value),
        _ => None,
    };
    if let Some(value) = value.filter(|value| tokens == Tokens::Kept && is_constant(value)) {
        let bytes = value.span().byte_range();
        let place = Span {
            start: span.start + bytes.start,
            ..span
        };
        slips.check_value(&code[bytes.clone()], place)?;
        return Ok(Action::Constant(
            code[bytes].to_owned(),
            sources.place(place),
        ));
    }
    let mut wrapper = Wrapper {
        tokens,
        insertions: Vec::new(),
        has_token: false,
        values: Vec::new(),
    };
    statements
        .iter()
        .for_each(|statement| wrapper.visit_stmt(statement));
    wrapper.block_end(&statements);
    if tokens == Tokens::Kept {
        wrapper.values.iter().try_for_each(|value| {
            slips.check_value(
                &code[value.clone()],
                Span {
                    start: span.start + value.start,
                    ..span
                },
            )
        })?;
    }
    if wrapper.has_token && tokens == Tokens::Undeclared {
        let error =
            Diagnostic::error("this action gives a token, but the spec has no `%type`").at(whole);
        return Err(
            error.help("name the type of tokens in the second section, as in `%type Token`")
        );
    }
    if let Some(
        last @ (Stmt::Expr(_, None)
        | Stmt::Macro(syn::StmtMacro {
            semi_token: None, ..
        })),
    ) = statements.last()
    {
        wrapper.insertions.push((last.span().byte_range().end, ";"));
    }
    wrapper.insertions.sort_by_key(|insertion| insertion.0);
    let (mut text, mut copied) = (String::new(), 0);
    for (at, insertion) in wrapper.insertions {
        text += &code[std::mem::replace(&mut copied, at)..at];
        text += insertion;
    }
    Ok(Action::Code(placed(
        &(text + &code[copied..]),
        span,
        sources,
        2,
    )))
}

/// Whether `expr` is a token that takes no scanner to make: a literal, a constant, or a variant of
/// such.
fn is_constant(expr: &Expr) -> bool {
    let is_capitalized = |path: &syn::ExprPath| {
        path.path
            .segments
            .last()
            .is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))
    };
    match expr {
        Expr::Lit(_) => true,
        Expr::Path(path) => is_capitalized(path),
        Expr::Call(call) => is_constant(&call.func) && call.args.iter().all(is_constant),
        _ => false,
    }
}

/// Collects the text to insert around the values of an action.
struct Wrapper {
    tokens: Tokens,
    insertions: Vec<(usize, &'static str)>,
    has_token: bool,
    values: Vec<std::ops::Range<usize>>,
}

impl Wrapper {
    /// Wraps a value. Where only its type can tell a token from `()`, a trait of the generated file
    /// does.
    fn wrap(&mut self, range: std::ops::Range<usize>, is_token: bool, returned: bool) {
        self.has_token |= is_token;
        self.values.push(range.clone());
        let before = match (self.tokens, is_token) {
            (Tokens::Dropped, _) => "yy::Ok(yy::program::discard(",
            (_, true) => "yy::Ok(yy::Some(",
            (_, false) => "yy::Ok(yy::Value::token(",
        };
        self.insertions.extend([
            (range.start, if returned { "" } else { "return " }),
            (range.start, before),
            (range.end, "))"),
        ]);
    }

    fn block_end(&mut self, statements: &[Stmt]) {
        match statements.last() {
            Some(Stmt::Expr(expr, None)) => self.final_expression(expr),
            Some(Stmt::Macro(call)) if call.semi_token.is_none() => {
                self.wrap(call.span().byte_range(), false, false)
            }
            _ => {}
        }
    }

    fn final_expression(&mut self, expr: &Expr) {
        match expr {
            Expr::If(branch) => {
                self.block_end(&branch.then_branch.stmts);
                branch
                    .else_branch
                    .iter()
                    .for_each(|(_, other)| self.final_expression(other));
            }
            Expr::Match(choice) => choice
                .arms
                .iter()
                .for_each(|arm| self.final_expression(&arm.body)),
            Expr::Block(block) if block.label.is_none() => self.block_end(&block.block.stmts),
            Expr::Unsafe(block) => self.block_end(&block.block.stmts),
            Expr::Return(_) | Expr::Assign(_) | Expr::While(_) | Expr::ForLoop(_) => {}
            Expr::Binary(binary) if is_assignment(&binary.op) => {}
            Expr::Loop(body) if !has_break(body) => {}
            Expr::Tuple(tuple) if tuple.elems.is_empty() => {}
            _ => self.wrap(expr.span().byte_range(), is_token(expr), false),
        }
    }
}

impl Visit<'_> for Wrapper {
    fn visit_expr_return(&mut self, exit: &syn::ExprReturn) {
        syn::visit::visit_expr_return(self, exit);
        match &exit.expr {
            Some(value) => self.wrap(value.span().byte_range(), is_token(value), true),
            None => self
                .insertions
                .push((exit.span().byte_range().end, " yy::Ok(yy::None)")),
        }
    }

    // A `return` in these belongs to them.
    fn visit_expr_closure(&mut self, _: &syn::ExprClosure) {}
    fn visit_expr_async(&mut self, _: &syn::ExprAsync) {}
    fn visit_item(&mut self, _: &syn::Item) {}
}

/// Whether the form of `expr` shows that it is not `()`, or that its type has to be inferred from
/// the token's.
fn is_token(expr: &Expr) -> bool {
    const INFERRED: [&str; 8] = [
        "parse", "into", "try_into", "collect", "sum", "product", "default", "from_str",
    ];
    const UNWRAPPING: &str = "unwrap expect unwrap_or unwrap_or_else unwrap_or_default map_err inspect_err or or_else ok \
        ok_or ok_or_else context with_context";
    let is_one_of = |name: &syn::Ident, names: &[&str]| names.iter().any(|known| name == known);
    match expr {
        Expr::Try(inner) => !is_err(&inner.expr) && is_token(&inner.expr),
        Expr::Paren(inner) => is_token(&inner.expr),
        // The scanner's own methods have types of their own, whatever their names.
        Expr::MethodCall(call) if matches!(&*call.receiver, Expr::Path(path) if path.path.is_ident("self")) => {
            false
        }
        Expr::MethodCall(call) => {
            is_one_of(&call.method, &INFERRED)
                || UNWRAPPING.split(' ').any(|name| call.method == name)
                    && matches!(*call.receiver, Expr::MethodCall(_))
                    && is_token(&call.receiver)
        }
        Expr::Call(call) => {
            let Expr::Path(function) = &*call.func else {
                return false;
            };
            let names: Vec<&syn::Ident> = function
                .path
                .segments
                .iter()
                .map(|segment| &segment.ident)
                .collect();
            is_constant(&call.func)
                || names.last().is_some_and(|name| is_one_of(name, &INFERRED))
                // A pointer may have to be coerced to one to a trait object.
                || matches!(names[..], [.., pointer, new] if new == "new" && is_one_of(pointer, &["Box", "Rc", "Arc"]))
        }
        Expr::Tuple(tuple) => !tuple.elems.is_empty(),
        Expr::Macro(_) | Expr::Loop(_) | Expr::Block(_) => false,
        _ => true,
    }
}

fn is_err(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(call) if matches!(&*call.func, Expr::Path(function) if function.path.is_ident("Err")))
}

fn is_assignment(operator: &syn::BinOp) -> bool {
    use syn::BinOp::*;
    matches!(
        operator,
        AddAssign(_)
            | SubAssign(_)
            | MulAssign(_)
            | DivAssign(_)
            | RemAssign(_)
            | BitXorAssign(_)
            | BitAndAssign(_)
            | BitOrAssign(_)
            | ShlAssign(_)
            | ShrAssign(_)
    )
}

fn has_break(body: &syn::ExprLoop) -> bool {
    body.span()
        .source_text()
        .is_some_and(|code| words(&code).contains(&"break"))
}
