//! From words to an expression, by precedence climbing.

use super::syntax::Expr;
use super::words::Word;
use crate::syntax::code::escape;

/// No tree is deeper than its words are many, so this bounds all recursion over one.
const MOST_WORDS: usize = 200;

/// The binary operators, from those that bind most loosely. `?` and assignments are looser still.
const LEVELS: [&str; 10] = [
    "||",
    "&&",
    "|",
    "^",
    "&",
    "== !=",
    "< > <= >=",
    "<< >> >>>",
    "+ -",
    "* / %",
];

const TYPE_WORDS: &str = "void char short int long unsigned signed size_t double const *";

/// The expression that is all of `words`.
pub(in crate::import) fn expression<'c>(words: &[Word<'c>]) -> Option<Expr<'c>> {
    let mut parser = Parser { rest: words };
    let expr = (words.len() <= MOST_WORDS).then(|| parser.assignment())??;
    parser.rest.is_empty().then_some(expr)
}

struct Parser<'w, 'c> {
    rest: &'w [Word<'c>],
}

impl<'c> Parser<'_, 'c> {
    fn peek(&self) -> &'c str {
        self.rest.first().map_or("", |word| word.text)
    }

    fn take(&mut self) -> Option<Word<'c>> {
        self.rest.split_off_first().copied()
    }

    fn eat(&mut self, text: &str) -> Option<()> {
        (self.peek() == text).then(|| _ = self.take())
    }

    fn name(&mut self) -> Option<&'c str> {
        self.take().filter(Word::is_name).map(|word| word.text)
    }

    fn assignment(&mut self) -> Option<Expr<'c>> {
        let left = self.binary(0)?;
        Some(match self.peek() {
            "?" => {
                self.take();
                let then = self.assignment()?;
                self.eat(":")?;
                Expr::Choice([left, then, self.assignment()?].into())
            }
            "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" => {
                let operator = self.take()?.text;
                Expr::Binary(operator, left.into(), self.assignment()?.into())
            }
            _ => left,
        })
    }

    /// Operands that are joined by operators of the level `lowest` or above.
    fn binary(&mut self, lowest: usize) -> Option<Expr<'c>> {
        let mut left = self.prefixed()?;
        loop {
            let operator = self.peek();
            let has_it = |level: &&str| level.split(' ').any(|known| known == operator);
            let Some(level) = LEVELS.iter().position(has_it).filter(|&at| at >= lowest) else {
                return Some(left);
            };
            self.take();
            left = Expr::Binary(operator, left.into(), self.binary(level + 1)?.into());
        }
    }

    fn prefixed(&mut self) -> Option<Expr<'c>> {
        if let Some(type_) = self.cast() {
            return Some(Expr::Cast(type_, self.prefixed()?.into()));
        }
        match self.peek() {
            "!" | "-" | "+" | "~" | "*" | "&" | "++" | "--" => {
                let operator = self.take()?.text;
                Some(Expr::Prefix(operator, self.prefixed()?.into()))
            }
            _ => self.postfixed(),
        }
    }

    /// Reads `(unsigned char)` or the like, if that is next.
    fn cast(&mut self) -> Option<String> {
        let inside = self.rest.get(1..).filter(|_| self.peek() == "(")?;
        let texts = inside.iter().map(|word| word.text);
        let is_of_type = |word: &&str| TYPE_WORDS.split(' ').any(|known| known == *word);
        let type_: Vec<&str> = texts.take_while(is_of_type).collect();
        if type_.is_empty() || inside.get(type_.len())?.text != ")" {
            return None;
        }
        self.rest = &inside[type_.len() + 1..];
        Some(type_.join(" "))
    }

    fn postfixed(&mut self) -> Option<Expr<'c>> {
        let mut expr = self.primary()?;
        loop {
            expr = match self.peek() {
                "(" => Expr::Call(expr.into(), self.arguments()?),
                "[" => {
                    self.take();
                    let index = self.assignment()?;
                    self.eat("]")?;
                    Expr::Index(expr.into(), index.into())
                }
                "." | "->" | "::" => Expr::Member(expr.into(), self.take()?.text, self.name()?),
                "++" | "--" => Expr::Postfix(self.take()?.text, expr.into()),
                _ => return Some(expr),
            };
        }
    }

    fn arguments(&mut self) -> Option<Vec<Expr<'c>>> {
        self.eat("(")?;
        let mut arguments = Vec::new();
        while self.eat(")").is_none() {
            if !arguments.is_empty() {
                self.eat(",")?;
            }
            arguments.push(self.assignment()?);
        }
        Some(arguments)
    }

    fn primary(&mut self) -> Option<Expr<'c>> {
        let word = self.take()?;
        match word.text {
            "(" => {
                let inner = self.assignment()?;
                self.eat(")").map(|()| inner)
            }
            "new" if self.rest.first().is_some_and(Word::is_name) => {
                let mut name = self.name()?;
                while self.eat(".").or_else(|| self.eat("::")).is_some() {
                    name = self.name()?;
                }
                Some(Expr::New(name, self.arguments()?))
            }
            "sizeof" => None,
            name if word.is_name() => Some(Expr::Name(name)),
            literal if literal.starts_with('\'') => {
                Some(Expr::Character(decoded(literal)?.parse().ok()?))
            }
            literal if literal.starts_with('"') => {
                let mut text = decoded(literal)?;
                // C joins the strings that follow each other.
                while self.peek().starts_with('"') {
                    text += &decoded(self.take()?.text)?;
                }
                // A NUL ends the string for C, and not for Rust.
                (!text.contains('\0')).then_some(Expr::Text(text))
            }
            other => number(other),
        }
    }
}

/// A number that means the same whatever the width and the sign of its type.
fn number<'c>(word: &str) -> Option<Expr<'c>> {
    if !word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let digits = word.trim_end_matches(['l', 'L']);
    let integer = match digits.split_at_checked(2) {
        Some(("0x" | "0X", hexadecimal)) => i32::from_str_radix(hexadecimal, 16),
        _ if word.contains(['.', 'e', 'E']) => {
            return word
                .parse()
                .ok()
                .filter(|x: &f64| x.is_finite())
                .map(Expr::Float);
        }
        _ if digits.starts_with('0') => i32::from_str_radix(digits, 8),
        _ => digits.parse(),
    };
    integer.ok().map(|integer| Expr::Integer(integer.into()))
}

/// The text of a string or character literal, unless an escape in it may stand for a byte beyond
/// ASCII.
fn decoded(literal: &str) -> Option<String> {
    let quote = literal
        .chars()
        .next()
        .filter(|_| !literal.starts_with("\"\"\""))?;
    let mut rest = literal[1..].strip_suffix(quote)?;
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (value, length) = match after.chars().next()? {
            'u' => (u32::from_str_radix(after.get(1..5)?, 16).ok()?, 5),
            c @ ('\\' | '\'' | '"' | '?') => (c.into(), 1),
            _ => escape(after).filter(|&(value, _)| value < 0x80)?,
        };
        text += before;
        text.push(char::from_u32(value)?);
        rest = &after[length..];
        // In C, `\x` takes any number of digits.
        if after.starts_with('x') && rest.starts_with(|c: char| c.is_ascii_hexdigit()) {
            return None;
        }
    }
    Some(text + rest)
}
