//! The statements of an action, one by one and in their order.

use super::action::{Action, Role, TextState, TokenValue};
use super::assignments::split_off_step;
use super::file::is_yylval;
use super::gap::{Gap, Translated};
use super::layout::{Rust, Todo};
use super::value::{Type, Value};
use crate::import::old_code::expressions::expression;
use crate::import::old_code::macros::Exit;
use crate::import::old_code::syntax::{Expr, Form, Statement, range_of};
use crate::import::old_code::words::{Word, find, is_assignment, list, texts};

type Old<'s, 't> = &'s Statement<'s, 't>;

impl<'t> Action<'_, 't> {
    /// The Rust for `statements`, with a `todo!` for each that is not understood.
    pub(super) fn block(&mut self, statements: &[Statement<'_, 't>]) -> Vec<Rust> {
        let mut flat = Vec::new();
        flatten(statements, &mut flat);
        self.sequence(&flat)
    }

    fn sequence(&mut self, statements: &[Old<'_, 't>]) -> Vec<Rust> {
        let mut new = Vec::new();
        for (index, &statement) in statements.iter().enumerate() {
            let rest = &statements[index + 1..];
            let value = token_value(statement);
            let translated = self.attempt(|action| match value {
                Some(value) => action.with_token_value(statement, value, rest),
                None => action.statement(statement),
            });
            match translated {
                Ok(lines) if value.is_some() => return new.into_iter().chain(lines).collect(),
                Ok(lines) => new.extend(lines),
                // Statements that follow each other share one `todo!`.
                Err(gap) => match (self.todo(statement.words, gap), new.last_mut()) {
                    (next, Some(Rust::Todo(last))) => last.range.end = next.range.end,
                    (next, _) => new.push(Rust::Todo(next)),
                },
            }
            // Java wants a `break` after a `return` in some places.
            if matches!(statement.form, Form::Return(_))
                && matches!(
                    rest,
                    [Statement {
                        form: Form::Break,
                        ..
                    }]
                )
            {
                break;
            }
        }
        new
    }

    /// Runs `translate`, and takes back all that it has noted if it fails.
    fn attempt<T>(&mut self, translate: impl FnOnce(&mut Self) -> Translated<T>) -> Translated<T> {
        let (known, so_far) = (self.items.needs.len(), self.so_far.clone());
        translate(self).inspect_err(|_| {
            self.items.take_back(known);
            self.so_far = so_far;
        })
    }

    /// `yylval = value` and the `rest` of its block, whose tokens take that value.
    fn with_token_value(
        &mut self,
        statement: Old<'_, 't>,
        value: &Expr<'t>,
        rest: &[Old<'_, 't>],
    ) -> Translated<Vec<Rust>> {
        let is_first = matches!(self.so_far.token_value, TokenValue::Nothing);
        if !is_first || !rest.iter().any(|later| self.always_returns(later)) {
            return Err(Gap::token_value());
        }
        // Without a copy, the value points into the text, and changes with that.
        let mut later_words = rest.iter().flat_map(|later| later.words);
        if self.text_plus(value).is_some()
            && later_words.any(|word| matches!(word.text, "yyless" | "unput"))
        {
            return Err(Gap::token_value());
        }
        let value = self.value(value, None)?.widened()?;
        let mut lines = Vec::new();
        // The value is taken here, since the statements before the `return` may change it.
        let is_next = matches!(&rest[0].form, Form::Return(token) if token.path().is_some());
        let is_fixed = value.literal.is_some() || value.type_ == Type::Constant;
        let value = if is_next || is_fixed {
            value
        } else {
            let name = self.file.local_name("value");
            lines.push(Rust::line(
                statement,
                format!("let {name} = {};", value.code),
            ));
            Value::new(name, value.type_)
        };
        self.so_far.token_value = TokenValue::Known(value, false);
        lines.extend(self.sequence(rest));
        // After a `todo!`, rustc would take the variable for unused.
        let is_usable = is_fixed || is_next || Rust::todos(&lines).is_empty();
        match std::mem::take(&mut self.so_far.token_value) {
            TokenValue::Known(_, true) if is_usable => Ok(lines),
            _ => Err(Gap::token_value()),
        }
    }

    fn always_returns(&self, statement: Old<'_, 't>) -> bool {
        match &statement.form {
            Form::Return(_) => true,
            Form::Expr(_) => self.exit_of(statement.words[0].text) == Exit::AlwaysReturns,
            Form::Block(block) => block.iter().any(|inner| self.always_returns(inner)),
            Form::If {
                then,
                otherwise: Some(otherwise),
                ..
            } => self.always_returns(then) && self.always_returns(otherwise),
            _ => false,
        }
    }

    fn statement(&mut self, statement: Old<'_, 't>) -> Translated<Vec<Rust>> {
        let start = statement.range().start;
        let new = match &statement.form {
            Form::Block(block) => return Ok(self.block(block)),
            Form::If {
                condition,
                then,
                otherwise,
            } => {
                return self.branch(statement, condition, then, otherwise.as_deref());
            }
            Form::Return(value) if self.is_end(value) || self.is_zero_at_end(value) => {
                terminate(start)
            }
            Form::Return(value) => vec![Rust::Return(start, self.token(value)?.code)],
            Form::Throw(Expr::New(_, arguments)) if arguments.len() == 1 && self.file.is_text => {
                let message = self.value(&arguments[0], None)?;
                if !matches!(message.type_, Type::Text | Type::String) {
                    return Err(Gap::other());
                }
                vec![Rust::Return(start, format!("Err({})?", message.code))]
            }
            Form::Break => vec![Rust::Leave(start)],
            Form::Expr(expr) => self.expression_statement(start, expr)?,
            Form::Control => return Err(Gap::control()),
            Form::Rest => return Err(Gap::rest()),
            Form::Other if !declared(statement.words).is_empty() => return Err(Gap::local()),
            Form::Throw(_) | Form::Other => return Err(Gap::other()),
        };
        match self.role == Role::Aside && new.iter().any(Rust::leaves) {
            true => Err(Gap::control()),
            false => Ok(new),
        }
    }

    /// Scanners for a yacc of Java end with 0 too.
    fn is_zero_at_end(&self, value: &Expr<'t>) -> bool {
        self.role == Role::End
            && self
                .file
                .outline
                .value(value)
                .is_some_and(|number| number <= 0)
            && value.path().is_none()
    }

    fn expression_statement(&mut self, start: usize, expr: &Expr<'t>) -> Translated<Vec<Rust>> {
        if let Some(assignment) = self.assignment(expr) {
            return Ok(vec![Rust::Line(start, assignment?)]);
        }
        let (callee, arguments) = match expr {
            Expr::Cast(type_, inner) if type_ == "void" => {
                return self.expression_statement(start, inner);
            }
            Expr::Call(callee, arguments) => (&**callee, Some(&arguments[..])),
            _ => (expr, None),
        };
        let name = callee.name().unwrap_or_default();
        Ok(match self.exit_of(name) {
            Exit::Never if self.built_in(expr) == Some("yyterminate") => terminate(start),
            Exit::Never => vec![Rust::Line(start, self.call_statement(callee, arguments)?)],
            Exit::AlwaysReturns => {
                vec![Rust::Return(
                    start,
                    self.method_call(name, arguments, Some(Type::Token))?.code,
                )]
            }
            Exit::MayReturn => {
                let call = self.method_call(name, arguments, Some(Type::MaybeToken))?;
                let token = self.file.local_name("token");
                vec![Rust::If {
                    range: start..start,
                    condition: Ok(format!("let Some({token}) = {}", call.code)),
                    then: vec![Rust::Return(start, token)],
                    otherwise: Vec::new(),
                }]
            }
            Exit::Otherwise => return Err(Gap::control()),
        })
    }

    fn branch(
        &mut self,
        statement: Old<'_, 't>,
        condition: &[Word<'t>],
        then: Old<'_, 't>,
        otherwise: Option<Old<'_, 't>>,
    ) -> Translated<Vec<Rust>> {
        // Without braces, only the first statement of a macro belongs to the branch.
        let spills = |arm: Old<'_, 't>| {
            let used = self.file.outline.macros.get(arm.words[0].text);
            used.is_some_and(|own| own.needs_braces)
        };
        if spills(then) || otherwise.is_some_and(spills) {
            return Err(Gap::other());
        }
        let mut lines = Vec::new();
        let test = self.attempt(|action| {
            let mut test = expression(condition).ok_or_else(Gap::other)?;
            let mut counting = None;
            if let Some((step, rest)) = split_off_step(&test) {
                counting = action.assignment(&step).transpose()?;
                test = rest;
            }
            let test = action.typed(&test, Type::Bool)?;
            lines.extend(counting.map(|step| Rust::line(statement, step)));
            Ok(test.code)
        });
        let condition = test.map_err(|gap| self.todo(condition, gap));
        let then = self.block(std::slice::from_ref(then));
        let otherwise = otherwise.map(|arm| self.block(std::slice::from_ref(arm)));
        lines.push(Rust::If {
            range: statement.range(),
            condition,
            then,
            otherwise: otherwise.unwrap_or_default(),
        });
        Ok(lines)
    }

    /// The `todo!` for `words`. What they may change is unknown from here on.
    fn todo(&mut self, words: &[Word<'t>], gap: Gap) -> Todo {
        self.note_returned(words);
        self.so_far.locals.extend(declared(words));
        if words.iter().any(|word| is_yylval(word.text)) {
            self.so_far.token_value = TokenValue::Unknown;
        }
        let names: Vec<&str> = words
            .iter()
            .map(|word| self.file.unprefixed(word.text))
            .collect();
        let writes_text = |at: usize| match names[at] {
            "yytext" | "yyleng" => {
                let index =
                    (names.get(at + 1) == Some(&"[")).then(|| find(&words[at + 2..], &["]"]));
                let after = at + 1 + index.flatten().map_or(0, |length| length + 2);
                names.get(after).is_some_and(|next| is_assignment(next))
                    || matches!(names[..at], [.., "++" | "--"])
            }
            _ => false,
        };
        if (0..names.len()).any(writes_text) {
            self.so_far.text = TextState::Unknown;
        } else if names
            .iter()
            .any(|name| matches!(*name, "yyless" | "yypushback"))
        {
            self.so_far.text.shorten();
        }
        let range = range_of(words);
        Todo { range, gap }
    }
}

fn terminate(start: usize) -> Vec<Rust> {
    vec![Rust::Terminate(start), Rust::Leave(start)]
}

/// Adds `statements` to `flat`, with the contents of a block in its place.
fn flatten<'s, 't>(statements: &'s [Statement<'s, 't>], flat: &mut Vec<Old<'s, 't>>) {
    for statement in statements {
        match &statement.form {
            Form::Block(block) => flatten(block, flat),
            _ => flat.push(statement),
        }
    }
}

/// The value in `yylval = value`, `yylval.member = value` and the like.
fn token_value<'s, 't>(statement: Old<'s, 't>) -> Option<&'s Expr<'t>> {
    match &statement.form {
        Form::Expr(Expr::Binary("=", target, value)) if target.root().is_some_and(is_yylval) => {
            Some(value)
        }
        _ => None,
    }
}

/// The variables that a statement declares, if it looks like `int a = 1, *b` or `List<A> c`.
fn declared<'t>(words: &[Word<'t>]) -> Vec<&'t str> {
    let is_keyword = |word: &str| {
        matches!(
            word,
            "return" | "goto" | "throw" | "delete" | "else" | "do" | "new" | "BEGIN"
        )
    };
    let is_declaration = match (words, &texts(words)[..]) {
        ([first, ..], _) if !first.is_name() || is_keyword(first.text) => false,
        (_, [_, "*" | "&" | "<" | "::", ..] | [_, "[", "]", ..]) => true,
        ([_, second, ..], _) => second.is_name(),
        _ => false,
    };
    let name = |declarator: &[Word<'t>]| {
        let head = &declarator[..find(declarator, &["=", "(", ";"]).unwrap_or(declarator.len())];
        let outside = head
            .split(|word| word.text == "]")
            .filter_map(|part| part.split(|word| word.text == "[").next());
        Some(outside.flatten().rfind(|word| word.is_name())?.text)
    };
    let declarators = if is_declaration {
        list(words)
    } else {
        Vec::new()
    };
    declarators.into_iter().filter_map(name).collect()
}
