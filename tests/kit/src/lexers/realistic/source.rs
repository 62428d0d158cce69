//! From a draft to the text of an enum or a spec, whose rules are in the same order.

use super::{Draft, Rule};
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
    let mut options = vec!["allow(never_match)".to_owned()];
    if lexer.bytes {
        options.push("utf8 = false".to_owned());
    }
    if let Some(limit) = lexer.token_limit {
        options.push(format!("token_size_limit = {limit}"));
    }
    if lexer.state_count > 1 {
        options.push(format!(
            "states({})",
            state_names(lexer, 0..lexer.state_count).join(", ")
        ));
    }
    let mut variants = String::new();
    for (index, rule) in lexer.rules.iter().enumerate() {
        // Falling priorities make the earlier rule win a tie, as in a spec.
        let priority = lexer.rules.len() - index;
        variants += &format!("    {}", attribute(lexer, rule, priority));
        let ends_variant = lexer
            .rules
            .get(index + 1)
            .is_none_or(|next| next.kind != rule.kind);
        variants += &if ends_variant {
            format!(" K{},\n", rule.kind)
        } else {
            "\n".to_owned()
        };
    }
    format!(
        "#[derive(lexgen::Lexer)]\n#[lexer({})]\npub enum Token {{\n{variants}}}\n",
        options.join(", ")
    )
}

fn attribute(lexer: &Draft, rule: &Rule, priority: usize) -> String {
    let flags = if lexer.bytes { "(?-u)" } else { "" };
    let quoted = |regex: &str| format!("{:?}", format!("{flags}{regex}"));
    let mut arguments = vec![quoted(&rule.head)];
    if rule.skipped {
        arguments.push("lexgen::skip".to_owned());
    } else if rule.has_callback {
        arguments.push("|lex| lex.slice().len() == lex.span().len()".to_owned());
    }
    arguments.push(format!("priority = {priority}"));
    if let Some(tail) = &rule.followed_by {
        arguments.push(format!("followed_by = {}", quoted(tail)));
    }
    if let Some(class) = &rule.not_followed_by {
        arguments.push(format!("not_followed_by = {}", quoted(class)));
    }
    if lexer.state_count > 1 {
        arguments.push(format!(
            "state = {}",
            state_names(lexer, rule.states.clone()).join(" | ")
        ));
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
    format!("#[regex({})]", arguments.join(", "))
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
        if lexer.state_count > 1 {
            spec += &format!("<{}> ", state_names(lexer, rule.states.clone()).join(", "));
        }
        spec += &spec_pattern(&rule.head);
        match rule.followed_by.as_deref() {
            Some(LINE_END | ASCII_LINE_END) => spec += "$",
            Some(tail) => spec += &format!(" / {}", spec_pattern(tail)),
            None => {}
        }
        spec += &format!(" {{ {}}}\n", action(lexer, rule));
    }
    spec
}

/// Escapes what is special in a spec but not in a regex.
fn spec_pattern(regex: &str) -> String {
    let escaped = |c: char| match c {
        ' ' => r"\x20".to_owned(),
        '/' | '"' | '~' | '!' | '<' | '%' => format!(r"\{c}"),
        _ => c.to_string(),
    };
    regex.chars().map(escaped).collect()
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
    if rule.has_callback {
        code += "assert_eq!(self.yytext().len(), self.yylength()); ";
    }
    if !rule.skipped {
        code += &format!("return {}; ", rule.kind);
    }
    code
}
