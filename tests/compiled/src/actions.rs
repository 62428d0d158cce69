//! The code side of specs: actions, fields, methods, errors and the end of input.

macro_rules! scanners {
    ($($name:ident)*) => {
        $(pub mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*
    };
}
scanners!(boxed bytes endings errors methods values);

fn words(input: &str) -> Vec<String> {
    methods::Scanner::new(input, String::new(), 0)
        .map(|item| item.unwrap_or_else(|error| error.to_string()))
        .collect()
}

#[test]
fn an_action_gives_a_token_by_value_or_return_and_nothing_otherwise() {
    use values::Token::{Number, Plain, Text};
    let mut scanner = values::Scanner::new("h a b 7 c cc d dd e f g h i k");
    let tokens: Vec<_> = std::iter::from_fn(|| scanner.next_token())
        .map(Result::unwrap)
        .collect();
    assert_eq!(
        tokens,
        [
            Text("h"),
            Plain,
            Plain,
            Number(7),
            Text("cc"),
            Plain,
            Number(8),
            Text("one  \n  two")
        ]
    );
    assert_eq!(scanner.count, 4);
}

#[test]
fn errors_carry_their_span_and_scanning_goes_on() {
    let items: Vec<_> = values::Scanner::new("256 ddd é😀a")
        .map(|item| item.map_err(|error| (error.kind(), error.to_string())))
        .collect();
    let error = |kind, text: &str| Err((kind, text.to_owned()));
    let expected = [
        error(
            values::ScanErrorKind::Action,
            "invalid token at bytes 0..3: number too large to fit in target type",
        ),
        error(
            values::ScanErrorKind::Action,
            "invalid token at bytes 4..7: too many",
        ),
        error(
            values::ScanErrorKind::Unmatched,
            "no rule matches the input at bytes 8..10",
        ),
        error(
            values::ScanErrorKind::Unmatched,
            "no rule matches the input at bytes 10..14",
        ),
        Ok(values::Token::Plain),
    ];
    assert_eq!(items, expected);
}

#[test]
fn the_users_error_type_comes_from_the_scan_error_or_from_default() {
    use errors::{Fault, ScanErrorKind};
    let items: Vec<_> = errors::Scanner::new("00001 300?0000007").collect();
    let (unmatched, too_long) = (
        Fault::Input(ScanErrorKind::Unmatched, 9..10),
        Fault::Input(ScanErrorKind::TokenTooLong, 10..16),
    );
    assert_eq!(
        items,
        [
            Ok(1),
            Err(Fault::Overflow),
            Err(unmatched),
            Err(too_long),
            Ok(7)
        ]
    );
    assert!(
        bytes::Scanner::new(b"\xFF\xC3\0\x80").eq([Ok(&b"\xFF\xC3\0"[..]), Err(bytes::Unmatched)])
    );
}

#[test]
fn positions_count_characters_and_every_kind_of_line_end() {
    let expected = [
        "éé 0:0:0",
        "a 0:3:3",
        "b 1:0:6",
        "c 2:1:9",
        "d 3:0:11",
        "e 5:0:14",
        "f 6:0:16",
        "end",
    ];
    assert_eq!(words("éé a\r\nb\r c\u{2028}d\n\x0Ce\u{85}f"), expected);
}

#[test]
fn text_that_is_pushed_back_is_counted_once() {
    assert_eq!(words("1\n\r\n!a"), ["1", "a 2:1:5", "end"]);
}

#[test]
#[should_panic(expected = "yypushback goes before the match or splits a character")]
fn pushing_back_half_a_character_is_refused() {
    let mut scanner = methods::Scanner::new("é", String::new(), 0);
    scanner.next();
    scanner.yypushback(1);
}

#[test]
fn more_joins_matches() {
    assert_eq!(words("a <<b c"), ["a 0:0:0", "<<b 0:2:2", "c 0:6:6", "end"]);
}

#[test]
fn each_end_action_runs_once_and_then_iteration_ends() {
    assert_eq!(
        words("'a b''c"),
        ["a b", "invalid token at bytes 7..7: unclosed", "end"]
    );
    assert_eq!(words("#a"), [""; 0]);
    let mut scanner = methods::Scanner::new("é ", ">".to_owned(), 5);
    let items: Vec<_> = (0..4).map(|_| scanner.next().map(Result::unwrap)).collect();
    assert_eq!(
        items,
        [
            Some(">é 0:0:0".to_owned()),
            Some("end".to_owned()),
            None,
            None
        ]
    );
    assert_eq!(scanner.log, [5, 2]);
}

#[test]
fn the_caller_can_change_the_state() {
    let mut scanner = methods::Scanner::new("a b'c", String::new(), 0);
    scanner.yybegin(methods::QUOTE);
    assert_eq!(
        (scanner.yystate(), scanner.next().unwrap().unwrap().as_str()),
        (methods::QUOTE, "a b")
    );
    assert_eq!(
        (scanner.yystate(), scanner.yytext(), scanner.span()),
        (methods::YYINITIAL, "'", 3..4)
    );
}

#[test]
fn triples_are_start_token_and_end() {
    assert!(
        errors::Scanner::new("1 23")
            .triples()
            .eq([Ok((0, 1, 1)), Ok((2, 23, 4))])
    );
}

#[test]
fn a_stream_runs_the_same_actions_wherever_it_is_cut() {
    let input = "é a\r\n1\r\n\n!<<b 'x\u{2028}y' ?c\r'z";
    for chunk in 1..8 {
        let (mut stream, mut found) = (methods::Scanner::stream(String::new(), 0), Vec::new());
        for piece in input.as_bytes().chunks(chunk) {
            stream.feed(piece);
            found.extend(stream.by_ref());
        }
        stream.finish();
        found.extend(stream.by_ref());
        assert_eq!(
            found,
            methods::Scanner::new(input, String::new(), 0).collect::<Vec<_>>()
        );
        assert_eq!(stream.log, [0, input.chars().count()]);
    }
}

#[test]
fn a_reader_has_the_scanners_methods_and_reports_bad_input_through_its_error_type() {
    let mut reader = methods::Scanner::from_reader("a\n éb c".as_bytes(), String::new(), 0);
    reader.nth(1);
    assert_eq!(
        (
            reader.yytext(),
            reader.span(),
            reader.yyline(),
            reader.yycolumn(),
            reader.yychar()
        ),
        ("éb", 3..6, 1, 1, 3)
    );
    reader.yypushback(1);
    assert_eq!(
        (reader.next().unwrap().unwrap().as_str(), reader.yystate()),
        ("b 1:2:4", methods::YYINITIAL)
    );
    let invalid = errors::Fault::Input(errors::ScanErrorKind::InvalidUtf8, 1..2);
    assert!(errors::Scanner::from_reader(&b"1\xFF2"[..]).eq([Ok(1), Err(invalid), Ok(2)]));
}

#[test]
fn an_action_may_end_in_a_call_of_any_type() {
    let mut scanner = endings::Scanner::from_reader("12 e p f 256".as_bytes());
    let items: Vec<_> = std::iter::from_fn(|| scanner.yylex())
        .map(|item| item.map_err(|error| error.span()))
        .collect();
    assert_eq!(items, [Ok(12), Ok(7), Err(7..8), Err(9..12)]);
    assert_eq!(
        boxed::Scanner::new("ab")
            .map(|item| item.unwrap().to_string())
            .collect::<String>(),
        "1two"
    );
}

#[test]
fn asking_for_the_line_inside_crlf_does_not_count_it_twice() {
    let mut stream = endings::Scanner::stream();
    stream.feed("e\r");
    assert_eq!((stream.by_ref().count(), stream.yyline()), (1, 1));
    stream.feed("\ne");
    assert_eq!((stream.next(), stream.yyline()), (Some(Ok(7)), 1));
}
