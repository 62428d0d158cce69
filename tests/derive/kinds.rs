//! `#[lexer(kind)]`.

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(kind, type N = u8)]
#[allow(dead_code)]
enum Token<'s, N> {
    #[token(")")]
    Close,
    #[token("\n")]
    #[token(";")]
    End,
    #[regex("[a-z]+")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[token("0", |_| 0)]
    #[regex("[1-9]", |_| 1)]
    Digit(N),
    Pair {
        left: u8,
    },
}

#[test]
fn kinds_are_listed_in_order_and_display_their_names() {
    let names: Vec<String> = TokenKind::ALL.iter().map(|kind| kind.to_string()).collect();
    assert_eq!(names, ["`)`", r"`\n`", "a name", "Digit", "Pair"]);
    assert!(TokenKind::ALL.is_sorted());
    assert_eq!(format!("{:>5}", TokenKind::Close), "  `)`");
    assert!(
        Token::lexer("ab7")
            .flatten()
            .map(|token| token.kind())
            .eq([TokenKind::Name, TokenKind::Digit])
    );
}

#[test]
fn a_variant_may_have_the_name_of_the_list() {
    #[derive(Lexer)]
    #[lexer(kind)]
    #[allow(clippy::upper_case_acronyms)]
    enum Sql {
        #[token("all")]
        ALL,
    }
    assert_eq!(SqlKind::ALL_KINDS, [Sql::ALL.kind()]);
}

#[test]
fn a_kind_has_the_number_of_its_variant() {
    #[derive(Lexer)]
    #[lexer(kind)]
    #[repr(u16)]
    #[allow(dead_code)]
    enum Token {
        #[token("a")]
        A = Self::FIRST + 1,
        #[token("b")]
        B = 20,
        C(u8),
    }
    impl Token {
        const FIRST: u16 = 299;
    }
    assert_eq!(
        [Token::A, Token::B, Token::C(0)].map(|token| token.kind() as u16),
        [300, 20, 21]
    );
    assert_eq!(
        (size_of::<TokenKind>(), TokenKind::B.to_string()),
        (2, "`b`".to_owned())
    );
    assert!(
        TokenKind::ALL.is_sorted(),
        "the order is that of the variants"
    );
}

#[test]
fn the_text_of_a_kind_is_that_of_its_first_token() {
    let texts: Vec<Option<&'static str>> = TokenKind::ALL.iter().map(|kind| kind.text()).collect();
    assert_eq!(texts, [Some(")"), Some("\n"), None, Some("0"), None]);

    #[derive(Lexer)]
    #[lexer(kind)]
    enum Late {
        #[regex("x+")]
        #[token(b"If", ignore(case))]
        #[lexer(name = "a keyword")]
        Word,
    }
    assert_eq!(Late::Word.kind().text(), Some("If"));
}

#[test]
fn the_text_of_a_kind_is_bytes_if_the_input_is() {
    #[derive(Lexer)]
    #[lexer(kind, utf8 = false)]
    enum Token {
        #[token(b"\xFF")]
        Mark,
        #[token("é")]
        Letter,
    }
    assert_eq!(Token::Mark.kind().text(), Some(&[0xFF][..]));
    assert_eq!(Token::Letter.kind().text(), Some(&[0xC3, 0xA9][..]));
}

#[test]
fn a_method_of_the_user_comes_before_text() {
    #[derive(Lexer)]
    #[lexer(kind)]
    enum Inherent {
        #[token("a")]
        A,
    }
    impl InherentKind {
        fn text(self) -> u8 {
            1
        }
    }

    #[derive(Lexer)]
    #[lexer(kind)]
    enum ByTrait {
        #[token("a")]
        A,
    }
    trait Spelled {
        fn text(&self) -> u8 {
            2
        }
    }
    impl Spelled for ByTraitKind {}

    let kind = ByTrait::A.kind();
    assert_eq!(Inherent::A.kind().text(), 1);
    assert_eq!([kind.text(), ByTraitKind::text(&kind)], [2, 2]);
}
