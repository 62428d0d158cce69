//! From actions in C or Java to actions in Rust.
//!
//! An action is translated statement by statement. One that is not surely understood stays in its
//! place, as a comment above a `todo!`: a wrong translation is worse than none.
//!
//! `file` has what all actions share, and `action` what one has done so far. `statements` is the
//! way in. `items` collects what the new code needs, and `declarations` and `layout` write the
//! text.

mod action;
mod assignments;
mod calls;
mod declarations;
mod expressions;
mod file;
mod gap;
mod items;
mod layout;
mod library;
mod matched;
mod operators;
mod statements;
mod tokens;
mod value;

use self::action::{Action, Role, SoFar, TextState};
use self::file::File;
pub(super) use self::file::OldCode;
use self::items::{Items, Method, Need};
use self::layout::{Layout, Rust, Todo};
use super::comments::{commented_lines, has_code};
use super::draft::Draft;
use super::obstacles;
use super::old_code::statements::statements;
use super::old_code::words::{is_assignment, texts, words};
use super::tasks::Task;
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::model::grammar::Rule;

/// Translates the actions of one file, and collects what they need.
pub(super) struct Translator<'t> {
    file: File<'t>,
    items: Items,
    draft: Draft,
}

impl<'t> Translator<'t> {
    pub fn new(old: &OldCode<'t>, is_text: bool) -> Self {
        let mut translator = Translator {
            file: File::new(old, is_text),
            items: Items::default(),
            draft: Draft::default(),
        };
        // A name that is passed to a function can be a token only if no action returns it with a
        // value, not even a later one.
        for &(span, rules) in &old.actions {
            translator.translate(span, rules, role_of(rules), true);
        }
        let is_variant = |need: &Need| matches!(need, Need::Variant(..) | Need::AnyVariant(_));
        translator.items.needs.retain(is_variant);
        translator
    }

    pub fn sources(&self) -> &'t Sources {
        self.file.sources
    }

    /// The code for `ECHO`, once all actions are written.
    pub fn echo(&self) -> String {
        let is_own = self.file.outline.defines("ECHO");
        match self.items.methods().find(|own| own.old_name == "ECHO") {
            Some(own) => format!("self.{}();", own.name),
            None if is_own => "/* what the file defines as ECHO */".to_owned(),
            None => calls::echo(self.file.is_text).to_owned(),
        }
    }

    /// The new name of each lexical state.
    pub fn states(&self) -> &[String] {
        &self.file.states
    }

    /// The block for the action at `span`, which `rules` run, on a line that starts with `indent`.
    pub fn action(&mut self, span: Span, rules: &[Rule], indent: &str) -> String {
        let mut statements = self.translate(span, rules, role_of(rules), false);
        // The end of input ends the scan anyway, unless the action has entered another state.
        if role_of(rules) == Role::End
            && matches!(statements[..], [Rust::Terminate(_), Rust::Leave(_)])
        {
            statements.clear();
        }
        if role_of(rules) == Role::End && seems_to_repeat(self.file.sources.text(span)) {
            let cause = "an action for the end of input runs only once: \
                to give several tokens, call `self.yyemit(token)` in a loop";
            self.draft.tasks.push(Task::new(span, cause, ""));
        }
        self.draft.actions += 1;
        self.draft.translated += usize::from(self.note_todos(span, &statements) == 0);
        self.lay_out(span, &statements, |layout| layout.block(indent))
    }

    /// The block `%each`, if the file defines `YY_USER_ACTION`.
    pub fn each(&mut self) -> String {
        let own = self.file.outline.macros.get("YY_USER_ACTION");
        let Some(own) = own.filter(|own| !own.body.is_empty()) else {
            return String::new();
        };
        let span = own.span;
        let statements = match own.is_ambiguous {
            true => vec![Rust::Todo(Todo {
                range: 0..span.end - span.start,
                gap: gap::Gap::rest(),
            })],
            false => self.translate(span, &self.file.grammar.rules, Role::Aside, false),
        };
        self.note_todos(span, &statements);
        let body = self.lay_out(span, &statements, |layout| layout.body(""));
        format!("%each{{\n{body}%each}}\n")
    }

    /// The block `%init` or `%eof` for the code at `span`, if all of that is understood. Else it
    /// is a comment, so that the scanner does not panic before it has given its tokens.
    pub fn whole_block(&mut self, name: &str, span: Span) -> String {
        let known = self.items.needs.len();
        let statements = self.translate(span, &[], Role::Aside, false);
        let body = self.lay_out(span, &statements, |layout| layout.body(""));
        let calls = |own: &Method| body.contains(&format!("self.{}(", own.name));
        let can_fail = !Rust::todos(&statements).is_empty()
            || self.items.methods().any(calls)
            || body.contains("()?");
        if statements.is_empty() || can_fail {
            self.items.take_back(known);
            return self.other_code(span, "");
        }
        format!("%{name}{{\n{body}%{name}}}")
    }

    /// Code outside the actions, as comments that start with `indent`.
    pub fn other_code(&mut self, span: Span, indent: &str) -> String {
        let code = self.file.sources.text(span);
        let is_dull = |line: &&str| {
            let starts = ["#include", "# include", "import ", "package "];
            starts
                .iter()
                .any(|start| line.trim_start().starts_with(start))
        };
        let others: Vec<&str> = code.lines().filter(|line| !is_dull(line)).collect();
        if has_code(&others.join("\n")) {
            let start = span.end - code.trim_start().len();
            let cause = "code outside the actions is kept as a comment";
            self.draft
                .tasks
                .push(Task::new(Span { start, ..span }, cause, ""));
            self.draft
                .tasks
                .extend(obstacles::find(self.file.sources, &self.file.outline, span));
        }
        commented_lines(code).join(&format!("\n{indent}"))
    }

    pub fn finish(mut self, text: String) -> Draft {
        for need in &self.items.needs {
            match need {
                Need::Method(method) => {
                    let cause = "a method whose body is a `todo!`";
                    self.draft
                        .tasks
                        .push(Task::new(method.span, cause, &method.name));
                }
                Need::Bytes(span) => self.draft.splitting_actions.push(*span),
                _ => {}
            }
        }
        self.draft.splitting_actions.dedup();
        Draft {
            text: text.trim_end().to_owned() + "\n",
            ..self.draft
        }
    }

    fn translate(
        &mut self,
        span: Span,
        rules: &[Rule],
        role: Role,
        is_rehearsal: bool,
    ) -> Vec<Rust> {
        let file = &self.file;
        let mut states = rules.iter().flat_map(|rule| &rule.states);
        let text = match states.any(|state| file.extended_states.contains(state)) {
            true => TextState::Extended,
            false => TextState::Matched,
        };
        let so_far = SoFar {
            text,
            ..SoFar::default()
        };
        let items = &mut self.items;
        let mut action = Action {
            file,
            items,
            role,
            rules,
            span,
            is_rehearsal,
            so_far,
        };
        let words = words(file.sources.text(span));
        action.block(&statements(&words, &file.outline))
    }

    /// Adds a task for each `todo!` of the action at `span`, and returns their number.
    fn note_todos(&mut self, span: Span, statements: &[Rust]) -> usize {
        let todos = Rust::todos(statements);
        for Todo { range, gap } in &todos {
            let (start, end) = (span.start + range.start, span.start + range.end);
            let place = Span { start, end, ..span };
            let mut tasks = obstacles::find(self.file.sources, &self.file.outline, place);
            if tasks.is_empty() {
                tasks.push(Task::new(
                    place,
                    format!("a `todo!` for {}", gap.cause),
                    &gap.name,
                ));
            }
            self.draft.tasks.extend(tasks);
        }
        todos.len()
    }

    fn lay_out(
        &self,
        span: Span,
        statements: &[Rust],
        write: impl FnOnce(Layout<'_>) -> String,
    ) -> String {
        let place = |offset: usize| {
            self.file.place(Span {
                start: span.start + offset,
                ..span
            })
        };
        write(Layout::new(
            self.file.sources.text(span),
            statements,
            &place,
        ))
    }
}

fn role_of(rules: &[Rule]) -> Role {
    match rules.iter().all(|rule| rule.states.is_empty()) {
        true => Role::End,
        false => Role::Rule,
    }
}

/// Whether `code` is like `if (depth > 0) { depth--; return DEDENT; }`.
fn seems_to_repeat(code: &str) -> bool {
    let words = texts(&words(code));
    let changes = words.iter().any(|word| is_assignment(word));
    changes && words.contains(&"if") && words.contains(&"return")
}
