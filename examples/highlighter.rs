//! A highlighter that applies edits, and prints what it has to repaint after each.
//!
//! `cargo run --example highlighter`

use std::ops::Range;

use lexgen::{Lexer, Tokens};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", allow(unmatched_input))]
enum Token {
    // A keyword is also a name of the same length, so it needs the higher priority.
    #[regex("let|if|else", priority = 9)]
    Keyword,
    #[regex(r"\p{L}\w*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex("[-+*/=.;]")]
    Sign,
}

struct Editor {
    text: String,
    tokens: Tokens<Token>,
}

impl Editor {
    fn new(text: &str) -> Editor {
        Editor {
            text: text.to_owned(),
            tokens: Tokens::new(text),
        }
    }

    /// Replaces `range` with `typed`. Returns the tokens to repaint.
    fn edit(&mut self, range: Range<usize>, typed: &str) -> Vec<String> {
        self.text.replace_range(range.clone(), typed);
        let change = self.tokens.edit(&self.text, range, typed.len());
        let paint = |(item, span): (&Result<Token, ()>, Range<usize>)| match item {
            Ok(token) => format!("{token:?} `{}`", &self.text[span]),
            Err(()) => format!("Error `{}`", &self.text[span]),
        };
        // `change.new` holds the indices of the tokens that differ from before the edit.
        self.tokens.slice(change.new).map(paint).collect()
    }
}

fn main() {
    let mut editor = Editor::new("let x = 1.y; /* z = 2;");
    // The edits join three tokens into a number, close the comment, and turn `let` into a name.
    for (range, typed) in [(10..11, "5"), (22..22, " */"), (3..3, "ter")] {
        let repainted = editor.edit(range, typed);
        println!("{}\n    repaint {}", editor.text, repainted.join(", "));
    }
}

#[test]
fn only_what_changed_is_repainted() {
    let mut editor = Editor::new("let x = 1.y; /* z = 2;");
    assert_eq!(editor.edit(10..11, "5"), ["Number `1.5`"]);
    assert_eq!(editor.edit(22..22, " */"), ["Comment `/* z = 2; */`"]);
    assert!(editor.edit(3..3, " ").is_empty());
}
