//! A lexer for JavaScript. It tells a regular expression from a division, and its template strings
//! nest.
//!
//! The token before a `/` decides what that means: after a value it divides, and elsewhere it
//! starts a regular expression. Only a parser can always tell, so this lexer guesses after `)` and
//! `}`. It takes `)` to end a value, which is wrong in `if (a) /b/.exec(c)`. It takes `}` to end a
//! block, which is wrong in `x = {} / 2`. It also takes `await` and `yield` for keywords
//! everywhere, and `of` nowhere.
//!
//! `cargo run --example javascript [FILE]`

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
// A state is named for what may come next. A rule without `state` applies in the first three.
#[lexer(states(Operand, Operator: Operand, Property: Operand, Template))]
#[lexer(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([$_\p{ID_Start}]|(?&escape))([$\p{ID_Continue}]|(?&escape))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern line_end = r"\r\n\u{2028}\u{2029}")]
#[lexer(subpattern quoted = r"\\(\r\n|(?s:.))")]
// In a regular expression, a `/` is plain after a backslash and inside a class.
#[lexer(subpattern piece = r"[^/\\\[(?&line_end)]|\\.|\[([^\]\\(?&line_end)]|\\.)*\]")]
#[lexer(skip r"[\s\u{FEFF}]+", skip r"(//|^#!)[^(?&line_end)]*", skip r"(?s)/\*.*?\*/")]
// The input must not end inside the text of a template.
#[lexer(end(|_| Err::<(), _>(()), state = Template), allow(unmatched_input))]
enum Token<'s> {
    #[regex("#?(?&name)", begin = Operator)]
    // After a dot, even `return` is a name. A state's own rule wins the tie.
    #[regex("(?&name)", state = Property, priority = 3, begin = Operator)]
    Name(&'s str),

    #[regex("false|null|super|this|true", priority = 3, begin = Operator)]
    #[regex(concat!(
        "await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|",
        "extends|finally|for|function|if|import|in|instanceof|new|return|switch|throw|try|typeof|",
        "var|void|while|with|yield",
    ), priority = 3, begin = Operand)]
    Keyword(&'s str),

    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?", begin = Operator)]
    #[regex("0(x[0-9a-f_]+|o[0-7_]+|b[01_]+)n?|(?&digits)n", ignore(ascii_case), begin = Operator)]
    Number(&'s str),

    #[regex(r#""([^"\\\r\n]|(?&quoted))*"|'([^'\\\r\n]|(?&quoted))*'"#, begin = Operator)]
    String(&'s str),

    #[regex(r"/(?&piece)+/[a-z]*", except = r"/\*.*", priority = 0, begin = Operator)]
    Regex(&'s str),

    // `Operator` inherits the rule for `Regex`, whose match in `a / b / c` would be the longer one.
    #[token("/", not_followed_by = "[/*]", state = Operator, beats_longer = true, begin = Operand)]
    #[token("/=", state = Operator, beats_longer = true, begin = Operand)]
    #[regex(r"([-+*%&|^<>]|\*\*|&&|\|\||\?\?|<<|>>>?|[=!]=?)=?", begin = Operand)]
    #[regex(r"[(\[,;:?~]|=>|\.\.\.", begin = Operand)]
    #[regex(r"[)\]]", begin = Operator)]
    #[token(".", begin = Property)]
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]", begin = Property)]
    // These stand before or after a value, and leave the state as it is.
    #[regex(r"\+\+|--")]
    // A `}` returns to the state that its `{` or `${` has saved.
    #[token("{", begin = Operand, push = Operand)]
    #[token("${", state = Template, push = Operand)]
    #[token("}", pop)]
    // A template is a value, so its end returns to `Operator`.
    #[token("`", begin = Operator, push = Template)]
    #[token("`", state = Template, pop)]
    Sign(&'s str),

    #[lexer(fallback(state = Template))]
    Text(&'s str),

    #[regex(r"(?&escape)|\\x[0-9a-fA-F]{2}|(?&quoted)", state = Template)]
    Escape(&'s str),
}

fn main() -> std::io::Result<()> {
    let source = match std::env::args().nth(1) {
        Some(path) => std::fs::read_to_string(path)?,
        None => "return /[/]+/.test(`${ {a: `b`}.a }`) ? total / 2 : a?.5:1".to_owned(),
    };
    for (item, span) in Token::lexer(&source).spanned() {
        println!("{span:?} {item:?}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::Token::{self, Escape, Keyword, Name, Number, Regex, Sign, Text};
    use lexgen::Lexer;

    fn tokens(source: &str) -> Vec<Token<'_>> {
        Lexer::new(source).map(Result::unwrap).collect()
    }

    #[test]
    fn a_slash_after_a_value_divides() {
        for value in [
            "a",
            "1.",
            "''",
            "``",
            "/a/",
            "this",
            "f()",
            "a[0]",
            "a++",
            "a?.return",
        ] {
            let source = format!("{value} /* c */ /b/ 2 // d");
            let division = [Sign("/"), Name("b"), Sign("/"), Number("2")];
            assert!(tokens(&source).ends_with(&division), "{source}");
        }
        assert_eq!(tokens("a/=/b/"), [Name("a"), Sign("/="), Regex("/b/")]);
    }

    #[test]
    fn any_other_slash_starts_a_regular_expression() {
        for before in ["", "a =", "f(", "return", "a /", "{}", "++", "`${"] {
            let source = format!(r"{before} /=[/]\//g");
            assert!(
                tokens(&source).ends_with(&[Regex(r"/=[/]\//g")]),
                "{source}"
            );
        }
    }

    #[test]
    fn templates_nest() {
        let start = [Sign("`"), Text("$ "), Sign("${"), Sign("{"), Sign("}")];
        let inner = [Sign("`"), Escape(r"\`"), Sign("`")];
        let end = [Sign("}"), Text(" }"), Sign("`"), Keyword("in")];
        let found = tokens(r"`$ ${ {} `\`` } }` in");
        assert!(found.iter().eq(start.iter().chain(&inner).chain(&end)));
    }

    #[test]
    fn a_question_mark_before_a_fraction_is_no_optional_chain() {
        assert_eq!(tokens("a?.5"), [Name("a"), Sign("?"), Number(".5")]);
        assert_eq!(tokens("a?.if"), [Name("a"), Sign("?."), Name("if")]);
    }

    #[test]
    fn what_is_not_closed_is_an_error() {
        for source in ["`a", "a /* b / c", "/* a /", "'a\n", "/a\n"] {
            assert!(Token::lexer(source).any(|item| item.is_err()), "{source}");
        }
    }
}
