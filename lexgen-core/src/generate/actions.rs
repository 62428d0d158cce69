//! From the user's actions to methods, and to the numbers by which the tables call them.
//!
//! An action may give a token on some paths and nothing on others, which no Rust type says. So each `return` and each
//! final expression is wrapped, in the text, and the rest of the code stays as written, with its comments.

use std::collections::HashMap;

use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Expr, Stmt};

use super::declarations::Declarations;
use super::layout::reindent;
use super::rust::{looks_like_java, parse};
use super::template::Template;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::spec::Spec;
use crate::spec::code::words;

pub(super) struct Actions {
    pub numbers: crate::tables::Actions,
    /// The match arms of the actions that are a constant token. They have the lowest numbers.
    constants: Vec<String>,
    arms: Vec<String>,
    end_arms: Vec<String>,
    methods: Vec<String>,
}

enum Action {
    Skip,
    Constant(String),
    Code(String),
}

impl Actions {
    pub fn new(spec: &Spec, sources: &Sources, declarations: &Declarations, errors: &mut Vec<Diagnostic>) -> Actions {
        let tokens = match &declarations.token_type {
            Some(_) => Tokens::Kept,
            None if spec.options.standalone.is_some() => Tokens::Dropped,
            None => Tokens::Undeclared,
        };
        let mut read =
            |span: Span| read_action(sources, span, tokens).map_err(|error| errors.push(error)).unwrap_or(Action::Skip);

        // Each distinct action, with the comments that name its rules.
        let mut actions: Vec<(Action, Vec<String>)> = Vec::new();
        let mut known: HashMap<Span, usize> = HashMap::new();
        let mut of_rule: Vec<Option<usize>> = Vec::new();
        for (rule, code) in spec.grammar.rules.iter().zip(&spec.code) {
            of_rule.push(code.action.zip(rule.span).map(|(span, pattern)| {
                let index = *known.entry(span).or_insert_with(|| {
                    actions.push((read(span), Vec::new()));
                    actions.len() - 1
                });
                actions[index].1.push(format!("// {}: {}", sources.place(pattern), rule.label()));
                index
            }));
        }

        let skip = actions.iter().filter(|action| matches!(action.0, Action::Constant(_))).count();
        let (mut constants, mut arms, mut methods): (Vec<String>, Vec<String>, Vec<String>) =
            (Vec::new(), Vec::new(), Vec::new());
        let mut number = |(action, comments): &(Action, Vec<String>)| match action {
            Action::Skip => skip,
            Action::Constant(token) => {
                let pattern = if constants.len() + 1 == skip { "_".to_owned() } else { constants.len().to_string() };
                constants.push(format!("            {pattern} => {token}, {}", comments.join("\n            ")));
                constants.len() - 1
            }
            Action::Code(body) => {
                let number = skip + 1 + arms.len();
                arms.push(format!("            {number} => self.yy_action_{number}(),"));
                methods.push(method(&format!("yy_action_{number}"), comments, body));
                number
            }
        };
        let numbers: Vec<usize> = actions.iter().map(&mut number).collect();

        let mut end_method = |name: &str, what: &str, span: Span| {
            let body = match read(span) {
                Action::Skip => String::new(),
                Action::Constant(token) => format!("        return yy::Ok(yy::Some({token}));"),
                Action::Code(body) => body,
            };
            methods.push(method(name, &[format!("// {}: {what}", sources.place(span))], &body));
        };
        let mut end_arms: Vec<String> = Vec::new();
        for (index, &span) in spec.options.eof.iter().enumerate() {
            end_method(&format!("yy_eof_{index}"), "%eof", span);
            end_arms
                .push(format!("                _ if self.yy_first_end({}) => self.yy_eof_{index}(),", end_arms.len()));
        }
        for (index, rule) in spec.end_rules.iter().enumerate() {
            end_method(&format!("yy_end_{index}"), "<<EOF>>", rule.code);
            let states: Vec<String> = rule
                .states
                .iter()
                .map(|&state| format!("yy::LexicalState::{}", spec.grammar.states[state].name))
                .collect();
            end_arms.push(format!(
                "                {} if self.yy_first_end({}) => self.yy_end_{index}(),",
                states.join(" | "),
                end_arms.len()
            ));
        }
        let of_rule = of_rule.into_iter().map(|action| action.map_or(skip, |action| numbers[action])).collect();
        Actions { numbers: crate::tables::Actions { of_rule, skip: Some(skip) }, constants, arms, end_arms, methods }
    }

    pub fn fill(&self, template: &mut Template) {
        template.flag("constants", !self.constants.is_empty()).set("constants", self.constants.join("\n"));
        template.set("skip", self.constants.len().to_string()).set("arms", self.arms.join("\n"));
        template
            .flag("ends", !self.end_arms.is_empty())
            .set("end_arms", self.end_arms.join("\n"))
            .set("end_count", self.end_arms.len().to_string());
        template.flag("actions", !self.methods.is_empty()).set("actions", self.methods.join("\n\n"));
    }
}

fn method(name: &str, comments: &[String], body: &str) -> String {
    let (comments, body) =
        (comments.join("\n        "), if body.is_empty() { String::new() } else { format!("{body}\n") });
    format!(
        "    #[inline]\n    fn {name}(&mut self) -> YyOutcome<'s> {{\n        {comments}\n{body}        yy::Ok(yy::None)\n    }}"
    )
}

/// What becomes of the values of actions.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tokens {
    Kept,
    /// `%standalone` without `%type`.
    Dropped,
    Undeclared,
}

fn read_action(sources: &Sources, mut span: Span, tokens: Tokens) -> Result<Action, Diagnostic> {
    let whole = span;
    if sources.text(span).starts_with('{') && sources.text(span).ends_with('}') {
        (span.start, span.end) = (span.start + 1, span.end - 1);
    }
    let code = sources.text(span);
    let statements = parse(sources, span, "this action", syn::Block::parse_within)?;
    if looks_like_java(sources.text(whole)) {
        return Err(Diagnostic::error("this action is not valid Rust").at(whole));
    }
    let value = match &statements[..] {
        _ if words(code).iter().all(|&word| word == ";") => return Ok(Action::Skip),
        [Stmt::Expr(Expr::Return(exit), _)] => exit.expr.as_deref(),
        [Stmt::Expr(value, None)] => Some(value),
        _ => None,
    };
    if let Some(value) = value.filter(|value| tokens == Tokens::Kept && is_constant(value)) {
        return Ok(Action::Constant(code[value.span().byte_range()].to_owned()));
    }
    let mut wrapper = Wrapper { tokens, insertions: Vec::new(), has_token: false };
    statements.iter().for_each(|statement| wrapper.visit_stmt(statement));
    wrapper.block_end(&statements);
    if wrapper.has_token && tokens == Tokens::Undeclared {
        let error = Diagnostic::error("this action gives a token, but the spec has no `%type`").at(whole);
        return Err(error.help("name the type of tokens in the second section, as in `%type Token`"));
    }
    if let Some(last @ (Stmt::Expr(_, None) | Stmt::Macro(syn::StmtMacro { semi_token: None, .. }))) = statements.last()
    {
        wrapper.insertions.push((last.span().byte_range().end, ";"));
    }
    wrapper.insertions.sort_by_key(|insertion| insertion.0);
    let (mut text, mut copied) = (String::new(), 0);
    for (at, insertion) in wrapper.insertions {
        text += &code[std::mem::replace(&mut copied, at)..at];
        text += insertion;
    }
    Ok(Action::Code(reindent(&(text + &code[copied..]), 2)))
}

/// Whether `expr` is a token that takes no scanner to make: a literal, a constant, or a variant of such.
fn is_constant(expr: &Expr) -> bool {
    let is_capitalized = |path: &syn::ExprPath| {
        path.path.segments.last().is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))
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
}

impl Wrapper {
    /// Wraps a value. Where only its type can tell a token from `()`, a trait of the generated file does.
    fn wrap(&mut self, range: std::ops::Range<usize>, is_token: bool, returned: bool) {
        self.has_token |= is_token;
        let before = match (self.tokens, is_token) {
            (Tokens::Dropped, _) => "yy::Ok(yy::discard(",
            (_, true) => "yy::Ok(yy::Some(",
            (_, false) => "yy::Ok(YyValue::token(",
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
            Some(Stmt::Macro(call)) if call.semi_token.is_none() && !never_returns(&call.mac.path) => {
                self.wrap(call.span().byte_range(), false, false)
            }
            _ => {}
        }
    }

    fn final_expression(&mut self, expr: &Expr) {
        match expr {
            Expr::If(branch) => {
                self.block_end(&branch.then_branch.stmts);
                branch.else_branch.iter().for_each(|(_, other)| self.final_expression(other));
            }
            Expr::Match(choice) => choice.arms.iter().for_each(|arm| self.final_expression(&arm.body)),
            Expr::Block(block) if block.label.is_none() => self.block_end(&block.block.stmts),
            Expr::Unsafe(block) => self.block_end(&block.block.stmts),
            Expr::Return(_) | Expr::Assign(_) | Expr::While(_) | Expr::ForLoop(_) => {}
            Expr::Binary(binary) if is_assignment(&binary.op) => {}
            Expr::Loop(body) if !has_break(body) => {}
            Expr::Tuple(tuple) if tuple.elems.is_empty() => {}
            Expr::Macro(call) if never_returns(&call.mac.path) => {}
            Expr::Call(call) if matches!(&*call.func, Expr::Path(function) if never_returns(&function.path)) => {}
            // `Err(..)?` has whatever type is wanted of it, and here that is `()`.
            _ if is_failure(expr) => {
                let range = expr.span().byte_range();
                self.insertions.extend([(range.start, "yy::unit("), (range.end, ")")]);
            }
            _ => self.wrap(expr.span().byte_range(), is_token(expr), false),
        }
    }
}

impl Visit<'_> for Wrapper {
    fn visit_expr_return(&mut self, exit: &syn::ExprReturn) {
        syn::visit::visit_expr_return(self, exit);
        match &exit.expr {
            Some(value) => self.wrap(value.span().byte_range(), is_token(value), true),
            None => self.insertions.push((exit.span().byte_range().end, " yy::Ok(yy::None)")),
        }
    }

    // A `return` in these belongs to them.
    fn visit_expr_closure(&mut self, _: &syn::ExprClosure) {}
    fn visit_expr_async(&mut self, _: &syn::ExprAsync) {}
    fn visit_item(&mut self, _: &syn::Item) {}
}

/// Whether the form of `expr` shows that it is not `()`, or that its type has to be inferred from the token's.
fn is_token(expr: &Expr) -> bool {
    const INFERRED: [&str; 8] = ["parse", "into", "try_into", "collect", "sum", "product", "default", "from_str"];
    const UNWRAPPING: [&str; 7] =
        ["unwrap", "expect", "unwrap_or", "unwrap_or_else", "unwrap_or_default", "map_err", "ok_or"];
    let is_one_of = |name: &syn::Ident, names: &[&str]| names.iter().any(|known| name == known);
    match expr {
        Expr::Try(inner) => is_token(&inner.expr),
        Expr::Paren(inner) => is_token(&inner.expr),
        Expr::MethodCall(call) => {
            is_one_of(&call.method, &INFERRED)
                || is_one_of(&call.method, &UNWRAPPING)
                    && matches!(*call.receiver, Expr::MethodCall(_))
                    && is_token(&call.receiver)
        }
        Expr::Call(call) => {
            is_constant(&call.func)
                || matches!(&*call.func, Expr::Path(f) if f.path.segments.iter().any(|s| is_one_of(&s.ident, &INFERRED)))
        }
        Expr::Tuple(tuple) => !tuple.elems.is_empty(),
        Expr::Macro(_) | Expr::Loop(_) | Expr::Block(_) => false,
        _ => true,
    }
}

/// Whether `expr` is `Err(..)?`.
fn is_failure(expr: &Expr) -> bool {
    matches!(expr, Expr::Try(inner) if matches!(&*inner.expr, Expr::Call(call) if matches!(&*call.func, Expr::Path(f) if f.path.is_ident("Err"))))
}

fn never_returns(path: &syn::Path) -> bool {
    let names = ["panic", "unreachable", "todo", "unimplemented", "exit", "abort"];
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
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
    body.span().source_text().is_some_and(|code| words(&code).contains(&"break"))
}
