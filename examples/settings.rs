//! The lexer and parser that `docs/tutorial.md` builds.
//!
//! `cargo run --example settings`

use lexgen::Lexer;

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    UnknownCharacter,
    NumberTooLarge,
    NeverClosed,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Error, extras = String, states(Code, InString, InComment), kind)]
// Text that no rule matches is meant to give `UnknownCharacter`, so `lexgen check` need not warn.
#[lexer(allow(unmatched_input))]
#[lexer(skip r"\s+")]
// A string is collected in `extras`, piece by piece. Its closing quote yields `Text`.
#[lexer(skip(r#"""#, push = InString))]
#[lexer(skip(r#"[^"\\]+"#, |lex| lex.extras.push_str(lex.slice()), state = InString))]
#[lexer(skip(r#"\\["\\]"#, |lex| lex.extras.push_str(&lex.slice()[1..]), state = InString))]
// Each `/*` pushes a state and each `*/` pops one, so comments nest.
#[lexer(skip(r"/\*", state = Code | InComment, push = InComment))]
#[lexer(skip(r"\*/", state = InComment, pop))]
#[lexer(skip(r"[^*/]+|[*/]", state = InComment))]
// The input must not end inside a string or a comment.
#[lexer(end(state = InString | InComment, |_| Err::<(), _>(Error::NeverClosed)))]
enum Token<'s> {
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-z_]+")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| Error::NumberTooLarge))]
    #[lexer(name = "a number")]
    Number(i64),
    #[token("\"", |lex| std::mem::take(&mut lex.extras), state = InString, pop)]
    #[lexer(name = "a string")]
    Text(String),
}

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Number(i64),
    Text(String),
}

struct Parser<'s> {
    lexer: Lexer<'s, Token<'s>>,
    settings: BTreeMap<&'s str, Value>,
}

impl<'s> Parser<'s> {
    /// Fails with the line and column of the token that was taken last.
    fn fail<T>(&self, message: String) -> Result<T, String> {
        let (line, column) = self.lexer.line_col();
        Err(format!("{line}:{column}: {message}"))
    }

    fn next(&mut self) -> Result<Token<'s>, String> {
        match self.lexer.next() {
            Some(Ok(token)) => Ok(token),
            Some(Err(error)) => self.fail(format!("{error:?}")),
            None => self.fail("the text ends too soon".to_owned()),
        }
    }

    /// Takes the next token if it is of this kind.
    fn eat(&mut self, kind: TokenKind) -> bool {
        let found = matches!(self.lexer.peek(), Some(Ok(token)) if token.kind() == kind);
        if found {
            self.lexer.next();
        }
        found
    }

    fn expect(&mut self, kind: TokenKind) -> Result<(), String> {
        let found = self.next()?.kind();
        if found == kind {
            Ok(())
        } else {
            self.fail(format!("expected {kind}, found {found}"))
        }
    }

    /// setting = name "=" sum
    fn setting(&mut self) -> Result<(), String> {
        self.expect(TokenKind::Name)?;
        let name = self.lexer.slice();
        self.expect(TokenKind::Equals)?;
        let value = self.sum()?;
        self.settings.insert(name, value);
        Ok(())
    }

    /// sum = product { "+" product }
    fn sum(&mut self) -> Result<Value, String> {
        let mut value = self.product()?;
        while self.eat(TokenKind::Plus) {
            value = match (value, self.product()?) {
                (Value::Number(a), Value::Number(b)) => Value::Number(a.saturating_add(b)),
                (Value::Text(a), Value::Text(b)) => Value::Text(a + &b),
                _ => return self.fail("cannot add a number and a string".to_owned()),
            };
        }
        Ok(value)
    }

    /// product = atom { "*" atom }
    fn product(&mut self) -> Result<Value, String> {
        let mut value = self.atom()?;
        while self.eat(TokenKind::Times) {
            value = match (value, self.atom()?) {
                (Value::Number(a), Value::Number(b)) => Value::Number(a.saturating_mul(b)),
                _ => return self.fail("cannot multiply a string".to_owned()),
            };
        }
        Ok(value)
    }

    /// atom = number | string | name | "(" sum ")"
    fn atom(&mut self) -> Result<Value, String> {
        match self.next()? {
            Token::Number(number) => Ok(Value::Number(number)),
            Token::Text(text) => Ok(Value::Text(text)),
            Token::Name(name) => match self.settings.get(name) {
                Some(value) => Ok(value.clone()),
                None => self.fail(format!("`{name}` is not set")),
            },
            Token::Open => {
                let value = self.sum()?;
                self.expect(TokenKind::Close)?;
                Ok(value)
            }
            other => self.fail(format!("expected a value, found {}", other.kind())),
        }
    }
}

fn parse(text: &str) -> Result<BTreeMap<&str, Value>, String> {
    let mut parser = Parser {
        lexer: Token::lexer(text),
        settings: BTreeMap::new(),
    };
    while parser.lexer.peek().is_some() {
        parser.setting()?;
    }
    Ok(parser.settings)
}

fn main() {
    let text = r#"
        width = 80                       /* a number */
        title = "Tom \"the cat\""
        area  = width * (width + 2)
    "#;
    println!("{:#?}", parse(text));
}

#[test]
fn the_area_is_worked_out() {
    let settings = parse("width = 80 area = width * (width + 2)").unwrap();
    assert_eq!(settings["area"], Value::Number(6560));
}

#[test]
fn values_and_errors() {
    let settings = parse("a = 2 b = 1 + a * (a + 1)").unwrap();
    assert_eq!(settings["b"], Value::Number(7));

    let settings = parse(r#"a = "x" + "\"""#).unwrap();
    assert_eq!(settings["a"], Value::Text("x\"".to_owned()));

    let error = parse("a = (1\nb = 2").unwrap_err();
    assert_eq!(error, "2:1: expected `)`, found a name");

    let error = parse("a = 1 /* b").unwrap_err();
    assert_eq!(error, "1:11: NeverClosed");
}
