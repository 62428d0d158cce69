//! The statements of a translated action, and their text.

use std::ops::Range;

use super::gap::Gap;
use crate::import::comments::{comment, commented_lines};
use crate::import::old_code::syntax::Statement;
use crate::syntax::code::{CodeSyntax, Kind};

/// A statement of Rust. Each has the offset of the old one, by which the comments find their
/// places.
pub(super) enum Rust {
    Line(usize, String),
    /// Ends the action with this value.
    Return(usize, String),
    /// Ends the action with no token.
    Leave(usize),
    Terminate(usize),
    If {
        range: Range<usize>,
        condition: Result<String, Todo>,
        then: Vec<Rust>,
        otherwise: Vec<Rust>,
    },
    Todo(Todo),
}

/// Old code that is not translated.
pub(super) struct Todo {
    pub range: Range<usize>,
    pub gap: Gap,
}

impl Rust {
    pub fn line(old: &Statement<'_, '_>, code: String) -> Rust {
        Rust::Line(old.range().start, code)
    }

    /// Whether it can end the action.
    pub fn leaves(&self) -> bool {
        match self {
            Rust::Return(..) | Rust::Leave(_) => true,
            Rust::If {
                then, otherwise, ..
            } => then.iter().chain(otherwise).any(Rust::leaves),
            _ => false,
        }
    }

    /// Each `todo!` in `statements`.
    pub fn todos(statements: &[Rust]) -> Vec<&Todo> {
        let mut found = Vec::new();
        for statement in statements {
            match statement {
                Rust::Todo(todo) => found.push(todo),
                Rust::If {
                    condition,
                    then,
                    otherwise,
                    ..
                } => {
                    found.extend(condition.as_ref().err());
                    found.extend(Rust::todos(then));
                    found.extend(Rust::todos(otherwise));
                }
                _ => {}
            }
        }
        found
    }
}

struct Line {
    offset: usize,
    depth: usize,
    text: String,
}

/// The text of one action.
pub(super) struct Layout<'l> {
    /// The old code.
    code: &'l str,
    /// What a `todo!` at some offset says.
    place: &'l dyn Fn(usize) -> String,
    lines: Vec<Line>,
    /// The old code that is kept, with its comments.
    kept: Vec<Range<usize>>,
}

impl<'l> Layout<'l> {
    pub fn new(code: &'l str, statements: &[Rust], place: &'l dyn Fn(usize) -> String) -> Self {
        let (lines, kept) = (Vec::new(), Vec::new());
        let mut layout = Layout {
            code,
            place,
            lines,
            kept,
        };
        layout.statements(statements, 0, true);
        layout
    }

    /// The action in braces, on a line that starts with `indent`. It stays on one line if it was.
    pub fn block(self, indent: &str) -> String {
        let comments = self.comments();
        let is_short =
            !self.code.trim().contains('\n') || self.lines.len() < 2 && comments.is_empty();
        if !is_short || !self.kept.is_empty() {
            return format!("{{\n{}{indent}}}", self.body(indent));
        }
        let spaced = |lines: &[Line]| -> String {
            lines.iter().map(|line| format!(" {}", line.text)).collect()
        };
        format!("{{{} }}{}", spaced(&self.lines), spaced(&comments))
    }

    /// The lines, each one step deeper than `indent`.
    pub fn body(self, indent: &str) -> String {
        let mut comments = self.comments().into_iter().peekable();
        let mut text = String::new();
        let mut add = |depth: usize, line: &str| {
            text += &format!("{indent}{}{line}\n", "    ".repeat(depth + 1))
        };
        for line in &self.lines {
            while let Some(comment) = comments.next_if(|comment| comment.offset < line.offset) {
                add(
                    line.depth + usize::from(line.text.starts_with('}')),
                    &comment.text,
                );
            }
            add(line.depth, &line.text);
        }
        comments.for_each(|comment| add(0, &comment.text));
        text
    }

    fn comments(&self) -> Vec<Line> {
        let is_kept = |offset: usize| {
            let later = self.kept.partition_point(|range| range.end <= offset);
            self.kept
                .get(later)
                .is_some_and(|range| range.contains(&offset))
        };
        let tokens = CodeSyntax::CAndJava.tokens(self.code);
        tokens
            .filter(|token| token.kind == Kind::Comment && !is_kept(token.range.start))
            .map(|token| Line {
                offset: token.range.start,
                depth: 0,
                text: comment(token.text),
            })
            .collect()
    }

    fn add(&mut self, offset: usize, depth: usize, text: String) {
        self.lines.push(Line {
            offset,
            depth,
            text,
        });
    }

    /// `ends_action` says that nothing comes after `statements`.
    fn statements(&mut self, statements: &[Rust], depth: usize, ends_action: bool) {
        for (index, statement) in statements.iter().enumerate() {
            let is_last = ends_action && index + 1 == statements.len();
            let is_value = is_last && depth == 0;
            let (offset, text) = match statement {
                Rust::Line(offset, code) => (*offset, code.clone()),
                Rust::Return(offset, value) if is_value => (*offset, value.clone()),
                Rust::Return(offset, value) if value.starts_with("Err(") => {
                    (*offset, format!("{value};"))
                }
                Rust::Return(offset, value) => (*offset, format!("return {value};")),
                Rust::Leave(_) if is_last => continue,
                Rust::Leave(offset) => (*offset, "return;".to_owned()),
                Rust::Terminate(offset) => (*offset, "self.yyterminate();".to_owned()),
                Rust::Todo(todo) if is_value => (todo.range.start, self.todo(todo, depth)),
                Rust::Todo(todo) => (todo.range.start, self.todo(todo, depth) + ";"),
                Rust::If { .. } => {
                    self.branch(statement, "", depth, is_last);
                    continue;
                }
            };
            self.add(offset, depth, text);
        }
    }

    /// Adds an `if`, after the text `before` on its line.
    fn branch(&mut self, branch: &Rust, before: &str, depth: usize, ends_action: bool) {
        let Rust::If {
            range,
            condition,
            then,
            otherwise,
        } = branch
        else {
            return;
        };
        let test = match condition {
            Ok(test) => test.clone(),
            Err(todo) => self.todo(todo, depth),
        };
        self.add(range.start, depth, format!("{before}if {test} {{"));
        self.statements(then, depth + 1, ends_action);
        match &otherwise[..] {
            [] => {}
            [
                next @ Rust::If {
                    condition: Ok(_), ..
                },
            ] => return self.branch(next, "} else ", depth, ends_action),
            _ => {
                let offset = self.lines.last().map_or(0, |last| last.offset);
                self.add(offset, depth, "} else {".to_owned());
                self.statements(otherwise, depth + 1, ends_action);
            }
        }
        self.add(range.end, depth, "}".to_owned());
    }

    /// Adds the old code as a comment, and returns its `todo!`.
    fn todo(&mut self, Todo { range, .. }: &Todo, depth: usize) -> String {
        // With the blanks before it, its first line is indented as the others are.
        let before = self.code[..range.start].trim_end_matches([' ', '\t']);
        let start = if before.ends_with('\n') {
            before.len() - 1
        } else {
            range.start
        };
        for line in commented_lines(&self.code[start..range.end]) {
            self.add(range.start, depth, line);
        }
        let todo = format!("todo!({:?})", (self.place)(range.start));
        self.kept.push(range.clone());
        todo
    }
}
