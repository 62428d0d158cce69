//! From a draft to the text of an enum or a spec, whose rules are in the same order.

use super::draft::{Draft, Rule};
use crate::pattern::{ASCII_LINE_END, LINE_END};
use crate::{Change, Form};

/// An enum `Token` with a variant for each kind, or a spec whose tokens are the kinds.
pub(super) fn source(lexer: &Draft) -> String {
    match lexer.form {
        Form::Enum => enum_source(lexer),
        Form::Spec => spec_source(lexer),
        Form::Flex => panic!("flex files come from `lexers::flex`"),
    }
}

fn state_names(lexer: &Draft, states: impl IntoIterator<Item = usize>) -> Vec<String> {
    states
        .into_iter()
        .map(|state| lexer.form.state_name(state))
        .collect()
}

fn enum_source(lexer: &Draft) -> String {
    let mut options = vec!["allow(never_match, empty_context, nothing_beaten)".to_owned()];
    if lexer.bytes {
        options.push("utf8 = false".to_owned());
    }
    if let Some(limit) = lexer.token_limit {
        options.push(format!("token_size_limit = {limit}"));
    }
    if lexer.state_count > 1 {
        let mut names = state_names(lexer, 0..lexer.state_count);
        for &(child, parent) in &lexer.parents {
            names[child] += &format!(": {}", lexer.form.state_name(parent));
        }
        options.push(format!("states({})", names.join(", ")));
    }
    let mut attributes = format!("#[lexer({})]\n", options.join(", "));
    let skip_count = lexer.rules.partition_point(|rule| lexer.is_bare_skip(rule));
    let (skips, rules) = lexer.rules.split_at(skip_count);
    for rule in skips {
        attributes += &format!("#[lexer(skip({}))]\n", arguments(lexer, rule));
    }
    let mut variants = String::new();
    for (index, rules) in rules.chunk_by(|a, b| a.kind == b.kind).enumerate() {
        let lines: Vec<_> = rules.iter().map(|rule| attribute(lexer, rule)).collect();
        let kind = rules[0].kind;
        variants += &format!("    {} K{kind}", lines.join("\n    "));
        if kind != index {
            variants += &format!(" = {kind}");
        }
        variants += ",\n";
    }
    format!(
        "#[derive(lexgen::Lexer, Clone, Copy, PartialEq)]\n{attributes}pub enum Token {{\n{variants}}}\n"
    )
}

fn attribute(lexer: &Draft, rule: &Rule) -> String {
    let arguments = arguments(lexer, rule);
    match rule.is_fallback {
        true if arguments.is_empty() => "#[lexer(fallback)]".to_owned(),
        true => format!("#[lexer(fallback({arguments}))]"),
        false => format!("#[regex({arguments})]"),
    }
}

fn arguments(lexer: &Draft, rule: &Rule) -> String {
    let flags = if lexer.bytes { "(?-u)" } else { "" };
    let quoted = |regex: &str| format!("{:?}", format!("{flags}{regex}"));
    let mut arguments = Vec::new();
    if !rule.is_fallback {
        arguments.push(quoted(&rule.head));
    }
    if rule.skipped && !lexer.is_bare_skip(rule) {
        arguments.push("lexgen::skip".to_owned());
    } else if rule.has_callback {
        arguments.push("|lex| lex.slice().len() == lex.span().len()".to_owned());
    }
    if !rule.is_fallback {
        arguments.push(format!("priority = {}", rule.priority));
    }
    for (name, regex) in [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("preceded_by", &rule.preceded_by),
        ("not_preceded_by", &rule.not_preceded_by),
    ] {
        arguments.extend(
            regex
                .iter()
                .map(|regex| format!("{name} = {}", quoted(regex))),
        );
    }
    for (name, is_set) in [
        ("beats_longer", rule.beats_longer),
        ("more", rule.keeps_text),
    ] {
        arguments.extend(is_set.then(|| format!("{name} = true")));
    }
    if lexer.state_count > 1 {
        let names = state_names(lexer, rule.states.clone());
        if !names.is_empty() {
            arguments.push(format!("state = {}", names.join(" | ")));
        } else if !rule.is_fallback {
            arguments.push("state = *".to_owned());
        }
    }
    match rule.change {
        Some(Change::Begin(state)) => {
            arguments.push(format!("begin = {}", lexer.form.state_name(state)))
        }
        Some(Change::Push(state)) => {
            arguments.push(format!("push = {}", lexer.form.state_name(state)))
        }
        Some(Change::Pop) => arguments.push("pop".to_owned()),
        None => {}
    }
    arguments.join(", ")
}

fn spec_source(lexer: &Draft) -> String {
    let mut spec = "%%\n%public\n%int\n%suppress all\n".to_owned();
    if lexer.bytes {
        spec += "%bytes\n";
    }
    if let Some(limit) = lexer.token_limit {
        spec += &format!("%token_size_limit {limit}\n");
    }
    if lexer.state_count > 1 {
        spec += &format!(
            "%xstate {}\n",
            state_names(lexer, 1..lexer.state_count).join(", ")
        );
    }
    spec += "%%\n";
    for rule in &lexer.rules {
        if rule.beats_longer {
            spec += "%beats_longer ";
        }
        let states = match rule.states.is_empty() && !rule.is_fallback {
            true => state_names(lexer, 0..lexer.state_count),
            false => state_names(lexer, rule.states.clone()),
        };
        if lexer.state_count > 1 && !states.is_empty() {
            spec += &format!("<{}> ", states.join(", "));
        }
        spec += &format!("{} {{ {}}}\n", spec_rule(rule), action(lexer, rule));
    }
    spec
}

/// What stands between the states of a rule and its action.
fn spec_rule(rule: &Rule) -> String {
    if rule.is_fallback {
        return "<<OTHER>>".to_owned();
    }
    let look = |opener: &str, regex: &Option<String>| match regex {
        Some(regex) => format!("({opener} {})", spec_pattern(regex)),
        None => String::new(),
    };
    let tail = match rule.followed_by.as_deref() {
        Some(LINE_END | ASCII_LINE_END) => "$".to_owned(),
        Some(tail) => format!(" / {}", spec_pattern(tail)),
        None => String::new(),
    };
    [
        look("?<=", &rule.preceded_by),
        look("?<!", &rule.not_preceded_by),
        spec_pattern(&rule.head),
        look("?!", &rule.not_followed_by),
        tail,
    ]
    .concat()
}

/// Escapes what is special in a spec but not in a regex.
fn spec_pattern(regex: &str) -> String {
    let escaped = |c: char| match c {
        ' ' => r"\x20".to_owned(),
        '/' | '"' | '~' | '!' | '<' | '%' => format!(r"\{c}"),
        _ => c.to_string(),
    };
    let pattern: String = regex.chars().map(escaped).collect();
    pattern
        .replace(r"(?\!", "(?!")
        .replace(r"(?\<=", "(?<=")
        .replace(r"(?\<\!", "(?<!")
        .replace(r"(\z)", "(<<EOF>>)")
}

fn action(lexer: &Draft, rule: &Rule) -> String {
    let mut code = match rule.change {
        Some(Change::Begin(state)) => format!("self.yybegin({}); ", lexer.form.state_name(state)),
        Some(Change::Push(state)) => {
            format!("self.yypush_state({}); ", lexer.form.state_name(state))
        }
        Some(Change::Pop) => "self.yypop_state(); ".to_owned(),
        None => String::new(),
    };
    if rule.keeps_text {
        code += "self.yymore(); ";
    }
    if rule.has_callback {
        code += "assert_eq!(self.yytext().len(), self.yylength()); ";
    }
    if !rule.skipped {
        code += &format!("return {}; ", rule.kind);
    }
    code
}
