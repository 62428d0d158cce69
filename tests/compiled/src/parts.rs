//! Named groups and emitted tokens in a spec.

include!(concat!(env!("OUT_DIR"), "/parts.rs"));

const TEXT: &str = "a=1 bc= -d + ! 'x y'";

fn expected() -> Vec<(Token, std::ops::Range<usize>, Option<&'static str>)> {
    let setting =
        |key: &str, value: Option<&str>| Token::Setting(key.into(), value.map(Into::into));
    vec![
        (setting("a", Some("1")), 0..3, None),
        (setting("bc", None), 4..7, None),
        (setting("d", None), 8..10, None),
        (Token::Sign, 11..12, Some("+")),
        (Token::Mark, 14..14, None),
        (Token::Sign, 14..14, None),
        (Token::Text("x y".into()), 15..20, None),
        (Token::Mark, 20..20, None),
    ]
}

#[test]
fn in_memory() {
    let mut scanner = Scanner::new(TEXT);
    let found = std::iter::from_fn(|| {
        Some((
            scanner.next()?.unwrap(),
            scanner.span(),
            scanner.yygroup("sign"),
        ))
    });
    assert_eq!(found.collect::<Vec<_>>(), expected());
}

#[test]
fn fed_a_byte_at_a_time() {
    let (mut stream, mut expected) = (Scanner::stream(), expected().into_iter());
    for byte in TEXT.bytes().map(Some).chain([None]) {
        match byte {
            Some(byte) => stream.feed([byte]),
            None => stream.finish(),
        }
        while let Some(token) = stream.next() {
            assert_eq!(
                Some((token.unwrap(), stream.span(), stream.yygroup("sign"))),
                expected.next()
            );
        }
    }
    assert_eq!(expected.next(), None);
}

#[test]
#[should_panic = "cannot give the group `sing`: no rule has a group of this name"]
fn a_group_that_no_rule_has_is_a_mistake() {
    Scanner::new("").yygroup("sing");
}
