//! Lazy patterns before context, and subpatterns in classes.

use lexgen::Lexer;

use crate::shown;

#[test]
fn laziness_stops_where_the_context_holds() {
    #[derive(Lexer, Debug)]
    enum Fixed {
        #[regex("[a-z]+?", followed_by = ";")]
        Word,
    }
    #[derive(Lexer, Debug)]
    enum Negative {
        #[regex("[a-z]+?", not_followed_by = "[a-z]", except = "if")]
        Word,
    }
    #[derive(Lexer, Debug)]
    enum Varying {
        #[regex("[a-z ;]+?", followed_by = " *;")]
        Text,
        #[regex(" *;", priority = 9)]
        End,
    }
    assert_eq!(shown::<Fixed>("abc;"), "Word:abc ?:;");
    assert_eq!(shown::<Negative>("abc;de"), "Word:abc ?:; Word:de");
    assert_eq!(shown::<Negative>("if"), "?:if");
    assert_eq!(shown::<Varying>("a b  ;"), "Text:a b End:  ;");
}

#[test]
fn a_class_or_its_contents_can_stand_in_a_class() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern d = "0-9", subpattern sign = "[+-]", subpattern vowel = "a|e", skip " ")]
    enum Token {
        #[regex("[^(?&d)(?&sign)(?&vowel) ]+")]
        Other,
        #[regex("[(?&d)]+|[(?&sign)(?&vowel)]")]
        Known,
    }
    assert_eq!(
        shown::<Token>("u?(:)|12+e"),
        "Other:u?(:)| Known:12 Known:+ Known:e"
    );
}
