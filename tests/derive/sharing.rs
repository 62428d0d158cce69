//! What a lexer shares with its clones and with other threads, and what a reader gives back.

use std::error::Error;
use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, StreamError};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"\w+")]
    Word,
}

#[test]
fn clones_count_lines_right_after_their_lexer_has_counted_for_them() {
    let text = "éé bb\n".repeat(3000);
    let mut lex = Token::lexer(&text);
    for index in 0..6000 {
        let mut ahead = lex.clone();
        assert_eq!(
            (ahead.next(), ahead.line_col()),
            (lex.next(), (index / 2 + 1, index % 2 * 3 + 1))
        );
    }
}

#[test]
fn threads_can_ask_one_lexer_for_its_line_at_once() {
    let text = "a\n b\n".repeat(2000);
    let mut lex = Token::lexer(&text);
    for round in 1..=20 {
        lex.nth(199);
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| {
                    assert_eq!(
                        [lex.clone().line_col(), lex.line_col()],
                        [(200 * round, 2); 2]
                    )
                });
            }
        });
    }
}

#[test]
fn a_function_type_in_the_extras_leaves_the_references_after_it_to_the_input() {
    #[derive(Lexer)]
    #[lexer(extras = (fn(u8) -> u8, &str, Vec<fn(&str) -> Option<&str>>, &str))]
    enum Token {
        #[token("a", |lex| lex.extras.3 = lex.slice())]
        A,
    }
    let mut lex = Token::lexer_with_extras("a", (|byte| byte, "", Vec::new(), ""));
    lex.next();
    assert_eq!(lex.extras.3, "a");
}

#[test]
fn the_error_of_a_reader_and_the_reader_can_be_had() {
    struct Denied(u8);
    impl Read for Denied {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0 += 1;
            Err(io::Error::new(ErrorKind::PermissionDenied, "not yours"))
        }
    }
    let mut lex = Token::from_reader(Denied(0));
    let error = lex.next().unwrap().unwrap_err();
    assert_eq!(error.source().unwrap().to_string(), "not yours");
    let StreamError::Input(error) = error else {
        panic!()
    };
    assert_eq!(
        error.io_error().unwrap().kind(),
        ErrorKind::PermissionDenied
    );
    assert_eq!(lex.into_inner().0, 1);
}
