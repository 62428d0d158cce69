//! Writes a flex file as a spec, line by line.

use std::collections::HashSet;

use super::comments::{commented_lines, comments, has_code};
use super::draft::Draft;
use super::names;
use super::patterns::Printer;
use super::translate::{OldCode, Translator};
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::front::flex::Flex;
use crate::front::flex::syntax::{Item, Line, RuleLine};
use crate::model::limits::Limit;

struct Writer<'w> {
    flex: &'w Flex,
    sources: &'w Sources,
    translator: Translator<'w>,
    printer: Printer<'w>,
    /// The definitions that the new rules use as macros.
    used_macros: HashSet<String>,
    /// The number of rules that are written, and of those whose action is.
    rules: usize,
    with_action: usize,
}

/// The code of `flex`.
fn old_code<'t>(flex: &'t Flex, sources: &'t Sources) -> OldCode<'t> {
    let is_separator = |line: &Line| matches!(line.item, Item::Separator);
    let separator = flex.lines.iter().position(is_separator).unwrap_or(0);
    // The last line is the third section.
    let rules = separator..flex.lines.len().saturating_sub(1).max(separator);
    let mut in_yylex = code_pieces(&flex.lines[rules.clone()], sources);
    in_yylex.retain(|&span| has_code(sources.text(span)));
    let outside = [&flex.lines[..rules.start], &flex.lines[rules.end..]];
    let (mut actions, mut first) = (Vec::new(), 0);
    for (index, rule) in flex.rules().enumerate().filter(|(_, rule)| !rule.is_shared) {
        actions.push((rule.action, &flex.grammar.rules[first..=index]));
        first = index + 1;
    }
    OldCode {
        sources,
        grammar: &flex.grammar,
        options: flex.options,
        directives: Vec::new(),
        blocks: outside.map(|lines| code_pieces(lines, sources)).concat(),
        in_yylex,
        actions,
    }
}

/// The code among `lines`.
fn code_pieces(lines: &[Line], sources: &Sources) -> Vec<Span> {
    let groups = lines.chunk_by(|a, b| is_joined(a, b, sources));
    groups.filter_map(code_of).collect()
}

/// Indented lines of code that follow each other are one piece of code.
fn is_joined(a: &Line, b: &Line, sources: &Sources) -> bool {
    let (Item::Code(a), Item::Code(b)) = (&a.item, &b.item) else {
        return false;
    };
    let between = sources.text(Span {
        start: a.end,
        end: b.start,
        ..*a
    });
    between.trim().is_empty() && has_code(sources.text(*a)) && has_code(sources.text(*b))
}

/// The code of a `group` of lines that are joined, if they are code.
fn code_of(group: &[Line]) -> Option<Span> {
    match (&group.first()?.item, &group.last()?.item) {
        (Item::Code(first), Item::Code(last)) => Some(Span {
            end: last.end,
            ..*first
        }),
        _ => None,
    }
}

/// `echoes` says whether flex's default rule could run.
pub(super) fn write(flex: &Flex, sources: &Sources, is_text: bool, echoes: bool) -> Draft {
    let name = |line: &Line| {
        if let Item::Definition { name, .. } = line.item {
            Some(sources.text(name))
        } else {
            None
        }
    };
    let macros = names::macros(&flex.lines.iter().filter_map(name).collect::<Vec<&str>>());
    let printer = Printer::new(is_text, flex.options.flags, macros);
    let mut writer = Writer {
        flex,
        sources,
        translator: Translator::new(&old_code(flex, sources), is_text),
        used_macros: printer.used_macros(flex),
        printer,
        rules: 0,
        with_action: 0,
    };

    // The comments at the top, such as a licence, stay at the top.
    let is_remark = |line: &&Line| {
        matches!(line.item, Item::Blank)
            || matches!(line.item, Item::Code(code) if !has_code(sources.text(code)))
    };
    let (header, body) = flex
        .lines
        .split_at(flex.lines.iter().take_while(is_remark).count());
    // The last line is the third section.
    let (body, user_code) = body.split_at(body.len().saturating_sub(1));
    let header = writer.lines(header);
    let mut body = writer.lines(body);
    if flex.grammar.rules.is_empty() {
        body += "<<EOF>> { }\n";
    }
    if echoes {
        body = body.trim_end().to_owned() + &writer.default_rule();
    }
    let user_code = writer.lines(user_code);

    let each = writer.translator.each();
    let Writer {
        translator,
        printer,
        ..
    } = writer;
    let settings = [
        (!is_text, "%bytes\n"),
        (printer.has_lines.get(), "%newline lf\n"),
        (flex.options.flags.caseless, "%caseless ascii\n"),
    ];
    let settings: String = settings
        .iter()
        .filter(|setting| setting.0)
        .map(|setting| setting.1)
        .collect();
    let first_section = format!("{}\n\n{}", header.trim_end(), translator.types());
    let text = format!(
        "{}%%\n{}{each}{settings}\n{}\n\n{user_code}",
        first_section.trim_start(),
        translator.directives(),
        body.trim()
    );
    translator.finish(text)
}

impl Writer<'_> {
    fn lines(&mut self, lines: &[Line]) -> String {
        let mut text = String::new();
        let sources = self.sources;
        for group in lines.chunk_by(|a, b| is_joined(a, b, sources)) {
            let indent = sources.text(group[0].indent);
            let line = match code_of(group) {
                Some(code) => self.code(code, indent),
                None => self.item(&group[0].item, indent),
            };
            // Options leave no line, so the empty lines around them would add up.
            if !line.is_empty() || !text.ends_with("\n\n") {
                text += format!("{indent}{line}").trim_end();
                text += "\n";
            }
        }
        text
    }

    fn code(&mut self, span: Span, indent: &str) -> String {
        let code = self.sources.text(span);
        if has_code(code) {
            self.translator.other_code(span, indent)
        } else {
            comments(code)
        }
    }

    fn item(&mut self, item: &Item, indent: &str) -> String {
        match item {
            Item::Blank | Item::Code(_) => String::new(),
            Item::Definition {
                name,
                text,
                expansion: Some(expansion),
            } if expansion.pattern.size() <= self.flex.grammar.limits.of(Limit::NfaStates) => {
                let gap = self.sources.text(Span {
                    start: name.end,
                    end: text.start,
                    ..*name
                });
                let gap = if gap.is_empty() { " " } else { gap };
                // A macro that no rule uses would cause a warning.
                let is_used = self.used_macros.contains(self.sources.text(*name));
                format!(
                    "{}{}{gap}= {}",
                    if is_used { "" } else { "// " },
                    self.printer.macros[self.sources.text(*name)],
                    self.printer.expr(&expansion.body)
                )
            }
            // It is no pattern by itself. If a rule uses it, it is written out there.
            Item::Definition { name, text, .. } => commented_lines(self.sources.text(Span {
                end: text.end,
                ..*name
            }))
            .concat(),
            Item::States {
                are_inclusive,
                states,
            } => {
                format!(
                    "{} {}",
                    if *are_inclusive { "%state" } else { "%xstate" },
                    self.names(states)
                )
            }
            Item::Separator => "%%".to_owned(),
            Item::OpenScope(states) => format!("<{}> {{", self.names(states)),
            Item::CloseScope => "}".to_owned(),
            Item::Rule(rule) => self.rule(rule, indent),
        }
    }

    fn names(&self, states: &[usize]) -> String {
        states
            .iter()
            .map(|&state| self.translator.states()[state].as_str())
            .collect::<Vec<&str>>()
            .join(", ")
    }

    fn rule(&mut self, rule: &RuleLine, indent: &str) -> String {
        self.rules += 1;
        // In flex an `<<EOF>>` for all states beats the later ones. In a spec it does so only if it
        // lists the states.
        let is_general_end =
            rule.pattern.is_none() && rule.states.len() == self.flex.grammar.states.len();
        let beats_later = is_general_end
            && self
                .flex
                .rules()
                .skip(self.rules)
                .any(|later| later.pattern.is_none());
        let listed = rule.listed.as_ref().or(beats_later.then_some(&rule.states));
        let list = listed
            .map(|states| format!("<{}>", self.names(states)))
            .unwrap_or_default();
        let pattern = rule
            .pattern
            .as_ref()
            .map_or("<<EOF>>".to_owned(), |pattern| self.printer.rule(pattern));
        let after = self.sources.text(Span {
            start: rule.span.end,
            end: rule.action.start,
            ..rule.span
        });
        let gap = &after[..after.len() - after.trim_start().len()];
        let action = if rule.is_shared {
            let remark = self.sources.text(rule.action);
            format!(
                "| {}",
                if has_code(remark) {
                    commented_lines(remark).concat()
                } else {
                    comments(remark)
                }
            )
        } else {
            let first = std::mem::replace(&mut self.with_action, self.rules);
            self.translator.action(
                rule.action,
                &self.flex.grammar.rules[first..self.rules],
                indent,
            )
        };
        format!(
            "{list}{pattern}{}{action}",
            if gap.is_empty() { " " } else { gap }
        )
    }

    /// A comment with the rule that does what flex does with unmatched input.
    fn default_rule(&self) -> String {
        let all: Vec<usize> = (0..self.flex.grammar.states.len()).collect();
        let list = if all.len() > 1 {
            format!("<{}>", self.names(&all))
        } else {
            String::new()
        };
        let echo = self.translator.echo();
        format!(
            "\n\n\
             // Unmatched input gives an error item. To `ECHO` it, as flex does, add this rule.\n\
             // {list}[^] {{ {echo} }}\n"
        )
    }
}
