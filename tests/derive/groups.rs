//! Named groups, as fields and by `group`.

use lexgen::{Lexer, Stream};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token<'s> {
    #[regex(r"(?<int>[0-9]+)(\.(?<frac>[0-9]+))?")]
    #[regex("#(?<int>[0-9a-f]+)")]
    Number { int: &'s str, frac: Option<&'s str> },
    #[regex("(?<type>[a-zé]+):(?<rest>[a-z]*)", |lex| lex.group("rest") != Some("bad"))]
    Pair { r#type: String },
    #[regex("<((?<last>[a-z]),)+>", except = "<x,>")]
    List,
    #[token(";")]
    End,
}

#[test]
fn groups_fill_the_fields_of_their_names() {
    let expected = [
        Ok(Token::Number {
            int: "12",
            frac: Some("5"),
        }),
        Ok(Token::Number {
            int: "7",
            frac: None,
        }),
        Ok(Token::Number {
            int: "ff",
            frac: None,
        }),
        Ok(Token::Pair {
            r#type: "é".into()
        }),
        Err(()),
    ];
    assert_eq!(
        Token::lexer("12.5 7 #ff é:x a:bad").collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn group_is_of_the_current_token_alone() {
    let mut lex = Token::lexer("<a,b,>; 1.2");
    assert_eq!(lex.group("last"), None);
    lex.next();
    let after_list = lex.checkpoint();
    assert_eq!(
        (
            lex.group("last"),
            lex.group("int"),
            lex.clone().group("last")
        ),
        (Some("b"), None, Some("b"))
    );
    assert_eq!(
        (lex.next(), lex.group("last")),
        (Some(Ok(Token::End)), None)
    );
    lex.next();
    lex.restore(after_list);
    lex.bump(1);
    assert_eq!((lex.slice(), lex.group("last")), ("<a,b,>;", Some("b")));
}

#[test]
fn groups_are_the_same_in_a_stream_wherever_it_is_cut() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)?")]
        Setting { key: Vec<u8> },
    }
    let (mut stream, mut found) = (Stream::<Token>::new(), Vec::new());
    for byte in "ab=12 c= ".repeat(50).bytes() {
        stream.feed([byte]);
        while let Some(Ok(Token::Setting { key })) = stream.next() {
            found.push(format!(
                "{}:{:?}",
                key.escape_ascii(),
                stream
                    .group("value")
                    .map(|value| value.escape_ascii().to_string())
            ));
        }
    }
    assert_eq!(found, [r#"ab:Some("12")"#, "c:None"].repeat(50));
}

#[test]
fn groups_that_are_too_intricate_keep_no_lexer_from_being_built() {
    #[derive(Lexer)]
    #[lexer(limit(dfa_states = 100), allow(large_groups))]
    enum Token {
        #[regex("(?<a>[01]+)(1[01]{4})?")]
        A,
    }
    let mut lex = Token::lexer("0110");
    assert_eq!(
        (lex.next().is_some(), lex.slice(), lex.group("a")),
        (true, "0110", None)
    );
}

#[test]
#[should_panic = "cannot give the group `tga`: no rule has a group of this name"]
fn a_name_that_no_rule_has_is_a_mistake() {
    Token::lexer("1").group("tga");
}

#[test]
#[should_panic = "cannot give the group `any`"]
fn so_is_any_name_in_a_lexer_without_groups() {
    #[derive(Lexer)]
    enum Bare {
        #[token("a")]
        A,
    }
    Stream::<Bare>::new().group("any");
}

#[test]
fn the_group_of_a_skipped_rule_is_known_and_absent() {
    #[derive(Lexer)]
    #[lexer(skip "(?<blank> )")]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(Token::lexer(" a").group("blank"), None);
}

#[test]
fn groups_may_share_a_name_and_the_last_match_counts() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", subpattern part = "(?P<last>[k-m]+)")]
    enum Token<'s> {
        #[regex("0x(?<v>[0-9]+)|(?<v>[0-9]+)h", ignore(ascii_case))]
        Number { v: &'s str },
        #[regex("(?&part)[(?<last>](?&part)")]
        Pair { last: &'s str },
    }
    let expected = [
        Token::Number { v: "12" },
        Token::Number { v: "3" },
        Token::Pair { last: "mm" },
    ];
    assert!(Token::lexer("0X12 3h k<mm").eq(expected.map(Ok)));
    assert_eq!(
        Token::lexer("k.m").next(),
        Some(Err(())),
        "what looks like a group inside a class is none"
    );
}
