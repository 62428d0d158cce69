//! The fixed words that completion offers, each with what it means.

use std::collections::BTreeMap;

use super::document::CodeLanguage;
use crate::front::spec::properties::{SUGGESTIONS, blocks};

/// A word, and its meaning.
type Word = (&'static str, &'static str);

const DIRECTIVES: [Word; 31] = [
    ("%class", "the name of the scanner"),
    ("%public", "makes the scanner public"),
    ("%type", "the type of tokens"),
    ("%int", "tokens are integers"),
    ("%error", "the type of errors"),
    ("%function", "a second name for the method `next`"),
    ("%field", "adds a field: name: Type = value"),
    ("%ctorarg", "adds an argument to the constructors"),
    ("%{", "methods of the scanner, up to %}"),
    (
        "%init{",
        "code for the end of the constructor, up to %init}",
    ),
    ("%each{", "code that runs before each action, up to %each}"),
    ("%eof{", "code for the end of input, up to %eof}"),
    ("%eofval{", "the action at the end of input, up to %eofval}"),
    ("%state", "declares inclusive lexical states"),
    ("%xstate", "declares exclusive lexical states"),
    ("%include", "inserts the text of a file"),
    ("%caseless", "characters and strings match in any case"),
    ("%ignorecase", "the same as %caseless"),
    ("%newline", "with `lf`, only LF ends a line"),
    ("%unicode", "patterns can match all characters"),
    ("%8bit", "patterns can match up to U+00FF"),
    ("%7bit", "patterns can match up to U+007F"),
    ("%bytes", "the input is bytes"),
    ("%standalone", "adds a `main` that scans files"),
    ("%debug", "adds a `main` that prints each token"),
    ("%token_size_limit", "a longer match is an error"),
    ("%limit", "changes a limit of the generator"),
    ("%suppress", "turns a warning off"),
    ("%no-warn", "turns a warning off"),
    ("%warn", "turns a warning back on"),
    (
        "%beats_longer",
        "before a rule: no later rule wins by being longer",
    ),
];

/// What JFlex does not have of those.
const NOT_IN_JFLEX: [&str; 7] = [
    "%error",
    "%field",
    "%each{",
    "%newline",
    "%bytes",
    "%limit",
    "%beats_longer",
];

const JFLEX_DIRECTIVES: [Word; 10] = [
    ("%line", "counts lines in yyline"),
    ("%column", "counts columns in yycolumn"),
    ("%char", "counts characters in yychar"),
    ("%cup", "makes a scanner for the parser generator CUP"),
    ("%extends", "the superclass of the scanner"),
    ("%implements", "the interfaces of the scanner"),
    ("%final", "makes the class final"),
    ("%abstract", "makes the class abstract"),
    ("%buffer", "the first size of the buffer"),
    ("%yylexthrow", "the exceptions that scanning may throw"),
];

const FLEX_DIRECTIVES: [Word; 7] = [
    ("%option", "sets options, such as noyywrap"),
    ("%s", "declares inclusive start conditions"),
    ("%x", "declares exclusive start conditions"),
    ("%{", "code, up to %}"),
    ("%top{", "code for the top of the file, up to }"),
    ("%pointer", "yytext is a pointer"),
    ("%array", "yytext is an array"),
];

const METHODS: [Word; 20] = [
    ("yytext", "(): the matched text"),
    ("yylength", "(): the length of the match in bytes"),
    ("yyline", "(): the line of the match, from 0"),
    ("yycolumn", "(): the column of the match, from 0"),
    ("yychar", "(): the characters before the match"),
    ("yystate", "(): the lexical state"),
    ("yybegin", "(state): enters a state"),
    (
        "yypush_state",
        "(state): saves the state, and enters another",
    ),
    (
        "yypop_state",
        "(): returns to the state that was saved last",
    ),
    ("yypushback", "(n): gives the last n bytes back"),
    ("yyless", "(n): keeps only the first n bytes"),
    ("yyset_start", "(offset): makes the token start there"),
    ("yymore", "(): appends the next match to this one"),
    ("yybump_exact", "(n): extends the match by n bytes"),
    (
        "yybump_until",
        "(text): extends the match to the end of the next such text",
    ),
    ("yyseek", "(offset, state): continues there"),
    ("yyterminate", "(): ends the scan"),
    ("yyreset", "(input): continues at the start of other input"),
    ("yygroup", "(name): the text of a named group"),
    ("yyemit", "(token): queues an extra token"),
];

const JFLEX_METHODS: [Word; 11] = [
    ("yytext", "(): the matched text"),
    ("yylength", "(): the length of the match"),
    ("yycharat", "(index): one character of the match"),
    ("yystate", "(): the lexical state"),
    ("yybegin", "(state): enters a state"),
    ("yypushback", "(n): gives the last n characters back"),
    ("yyreset", "(reader): continues with other input"),
    ("yyclose", "(): closes the input"),
    ("yyline", "the line of the match, with %line"),
    ("yycolumn", "the column of the match, with %column"),
    ("yychar", "the characters before the match, with %char"),
];

const FLEX_METHODS: [Word; 15] = [
    ("yytext", "the matched text"),
    ("yyleng", "the length of the match"),
    ("yylineno", "the line, with %option yylineno"),
    ("yyin", "the input file"),
    ("yyout", "the output file"),
    ("yyless", "(n): keeps only the first n bytes"),
    ("yymore", "(): appends the next match to this one"),
    ("yyterminate", "(): ends the scan"),
    ("yyrestart", "(file): continues with other input"),
    (
        "yy_push_state",
        "(state): saves the start condition, and enters another",
    ),
    ("yy_pop_state", "(): returns to the one that was saved last"),
    ("yy_top_state", "(): the one that was saved last"),
    ("BEGIN", "(state): enters a start condition"),
    ("YY_START", "the start condition"),
    ("ECHO", "copies the match to the output"),
];

/// The short names of the general categories.
const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk \
    So Z Zs Zl Zp C Cc Cf Co Cn";

pub(super) fn directives(language: CodeLanguage) -> Vec<Word> {
    let shared = DIRECTIVES
        .into_iter()
        .filter(|(name, _)| !NOT_IN_JFLEX.contains(name));
    match language {
        CodeLanguage::Rust => DIRECTIVES.to_vec(),
        CodeLanguage::Java => shared.chain(JFLEX_DIRECTIVES).collect(),
        CodeLanguage::C => FLEX_DIRECTIVES.to_vec(),
    }
}

pub(super) fn special_rules(language: CodeLanguage) -> Vec<Word> {
    let other =
        (language == CodeLanguage::Rust).then_some(("<<OTHER>>", "text that no rule matches"));
    std::iter::once(("<<EOF>>", "the end of input"))
        .chain(other)
        .collect()
}

pub(super) fn methods(language: CodeLanguage) -> Vec<Word> {
    match language {
        CodeLanguage::Rust => METHODS.to_vec(),
        CodeLanguage::Java => JFLEX_METHODS.to_vec(),
        CodeLanguage::C => FLEX_METHODS.to_vec(),
    }
}

/// Names for `\p{..}`, each with its kind.
pub(super) fn properties() -> BTreeMap<String, &'static str> {
    let named = SUGGESTIONS
        .split_whitespace()
        .map(|name| (name, "a property"));
    let categories = CATEGORIES
        .split_whitespace()
        .map(|name| (name, "a general category"));
    let scripts = scripts().into_iter().map(|name| (name, "a script"));
    let words = named.chain(categories).chain(scripts);
    let blocks = blocks().into_iter();
    let blocks = blocks.map(|block| {
        (
            format!("Block:{}", block.name().replace(' ', "_")),
            "a block",
        )
    });
    words
        .map(|(name, kind)| (name.to_owned(), kind))
        .chain(blocks)
        .collect()
}

#[cfg(feature = "unicode")]
fn scripts() -> Vec<&'static str> {
    use icu_properties::props::{NamedEnumeratedProperty, Script};

    let ranges = icu_properties::CodePointMapData::<Script>::new().iter_ranges();
    ranges.map(|range| range.value.long_name()).collect()
}

/// Without ICU4X the scripts cannot be listed, but the common ones are among the properties.
#[cfg(not(feature = "unicode"))]
fn scripts() -> Vec<&'static str> {
    Vec::new()
}
