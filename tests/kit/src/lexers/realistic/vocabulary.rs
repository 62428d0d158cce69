//! The regexes from which lexers are put together: those of real lexers, and odd ones that a fast tier could get wrong.

pub const WORDS: &[&str] = &[
    "[a-z]+",
    "[A-Za-z]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_$][A-Za-z0-9_$]*",
    r"[A-Za-z_][A-Za-z0-9_\-]*",
    r"[A-Za-z0-9_\-]+",
    "[A-Za-z_][A-Za-z0-9_.]*",
    r"[A-Za-z_:][A-Za-z0-9_:.\-]*",
    r"[A-Za-z@\[\]^][A-Za-z0-9@\[\]^]*",
    "[a-z][a-z0-9_]*[!?]?",
    "[a-z_][A-Za-z0-9_]*'*",
    "[a-z]+(-[a-z]+)*",
    "-?[a-z_][a-z0-9_]*",
    "[A-Za-z_][A-Za-z0-9_]{0,30}",
    r#"[^ \t\r\n"();]+"#,
];
pub const UNICODE_WORDS: &[&str] = &[
    r"[\p{L}_][\p{L}0-9_]*",
    r"\w+",
    "[A-Za-zà-ÿа-я_][A-Za-zà-ÿа-я0-9_]*",
    "[a-z_\\x80-\u{10FFFD}]+",
];
pub const BYTE_WORDS: &[&str] = &[
    r"[A-Za-z_\x80-\xFF][A-Za-z0-9_\x80-\xFF]*",
    r"[a-z\xFF]+",
    r"[a-z]+\xFF?",
    r"[a-z\x00]+",
    r"\w+",
];

/// Further kinds of word, which overlap with the main one.
pub const OTHER_WORDS: &[&str] = &[
    "[A-Z][A-Za-z0-9]*",
    "[A-Z][A-Z0-9_]*",
    "[a-z][A-Za-z0-9]*",
    "_[a-z]*",
    "[a-z]{1,3}",
    "[a-z]+:",
    "[a-z]+_t",
    r"[a-z]+\(",
    r"\$[a-z_]+",
    "@[A-Za-z]+",
    "'[a-z]+",
    r"https?://[^ \n<>]+",
    r"[a-z]+://[a-z0-9./]+",
    r"[a-z0-9.]+@[a-z]+\.[a-z]+",
    "[rx][0-9]{1,2}",
    "is +not",
];

pub const KEYWORDS: &[&str] = &[
    "a",
    "i",
    "x",
    "X",
    "_",
    "as",
    "if",
    "in",
    "int",
    "i32",
    "ask",
    "Self",
    "self",
    "NULL",
    "select",
    "continue",
    "continued",
    "interface",
    "transaction",
    "current_timestamp",
    "__attribute__",
    "sixteen_bytes_xy",
    "sixteen_bytes_xyz",
    "if!",
    "set!",
    "nil?",
    "end-if",
    "#if",
    "@media",
    ".text",
    "a.b",
    "c++",
    "café",
];

/// Each group has operators that are the start of a longer token, and that token.
pub const CONTINUED_OPERATORS: &[&[&str]] = &[
    &["/", "/=", r"//[^\n]*"],
    &["/", r"\*", r"/\*([^*]|\*+[^*/])*\*+/"],
    &[r"\.", r"\.\.", r"\.[0-9]+"],
    &[r"\.", r"\.\.\."],
    &[r"\.", r"\.\.", r"\.\.[0-9]"],
    &["<", "<=", ">", "<[a-z]+>"],
    &["<", "</", "</[a-c]+>"],
    &["<", "<<", "<<-?[A-F]+"],
    &["-", "--", "->", "-?[0-9]+", "--[a-d]+"],
    &["#", "#!", "#[0-9a-f]{3}", "#!x"],
    &["=", "==", "=+>"],
    &[":", "::", ":: ", ":[a-z]+"],
    &["%", "%%", "%%é"],
    // The bytes of these differ only in the bit that tells the cases of a letter apart.
    &[r"\[", r"\{", r"\[\[", r"\{\{", r"\]", r"\}"],
    &[r"\^", "~", r"\^=", "~=", "=", r"\|", r"\\", r"\|\|"],
    &[
        "@", "`", "@@", r"\x7F", r"\x1A", ":", "::", r"\x0D", "-", "--",
    ],
];

pub const BYTE_RULES: &[&str] = &[
    r"\xFF",
    r"\xFF\xFE",
    r"\x80",
    r"\x00",
    r"\x00+",
    r"[\x80-\xFF]+",
    r"=\xFF?",
    r"if\xFF",
    r"[0-9]+\xFF?",
    r"\xDF",
];

/// Each group is one way to write the whitespace of a lexer.
pub const BLANKS: &[&[&str]] = &[
    &[" +"],
    &[" "],
    &[r"\s+"],
    &[r"\s"],
    &[r"[ \t\r\n]+"],
    &[r"[ \t\n\f]+"],
    &[r"[ \t\n]"],
    &[r"[ \t]+", r"\r?\n"],
    &[r"[ \t]+", r"\n+"],
    &[" +", r"\t", r"\n"],
    &[" +", r"\n[ \t]*"],
    &[r"([ \t\n]|#[^\n]*)+"],
    &[r"[ \n]+|//[^\n]*"],
    &[r"([ \n]|/\*[^*]*\*/)+"],
    &[r"([ \t]|\\\n)+", r"\n"],
    &[r"[ \t,]+", r"\n"],
    &[r"[ \n]{1,4}"],
    &["  ", r"\n"],
    &[" +", r" *\n"],
    &[" +", " +x"],
];

pub const NUMBERS: &[&str] = &[
    "[0-9]+",
    "[0-9]+",
    "[0-9]",
    "0|[1-9][0-9]*",
    "[0-9][0-9_]*",
    "0[xX][0-9a-fA-F]+",
    "[0-9a-f]+h",
    r"[0-9]+\.[0-9]+",
    r"[0-9]+\.[0-9]*([eE][+\-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?",
    "[0-9]+(px|em|%)",
    "[0-9][A-Za-z0-9_.]*",
    "[0-9]{4}-[0-9]{2}-[0-9]{2}",
];

pub const STRINGS: &[&str] = &[
    r#""[^"]*""#,
    r#""([^"\\]|\\[\s\S])*""#,
    r#""([^"\\\n]|\\["\\nt]|\\u[0-9a-f]{4})*""#,
    r#"(r|b|br|u8)?"[^"\n]*""#,
    r##"r#"[^"]*"#"##,
    r#""[^"\n]*"?"#,
    r#""""([^"]|"[^"]|""[^"])*""""#,
    "'([^']|'')*'",
    r"[bL]?'([^'\\]|\\[^\n])'",
    "`[^`]*`",
];

pub const COMMENTS: &[&str] = &[
    r"//[^\n]*",
    r"///[^\n]*",
    r"#[^\r\n]*",
    r"--[^\n]*\n",
    r";[^\n]*\n?",
    r"rem [^\n]*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*([^*]|\*+[^*/])*(\*+/)?",
    r"\(\*([^*]|\*+[^*)])*\*+\)",
    r"<!--([^\-]|-[^\-])*-->",
    r"\{[^}]*\}",
];

/// Each group is all the rules for markup, for fields, or for the inside of a string or a comment.
pub const TEXTS: &[&[&str]] = &[
    &["[^<]+", "<", "</", "<[a-z]+>"],
    &["[^<&]+", "&[a-z]+;", "&#[0-9]+;", "<[^>]*>"],
    &[r#""([^"]|"")*""#, r#"[^,\n"][^,\n]*"#, ",", r"\r?\n"],
    &[r"[^,\n]*,", r"[^,\n]+", r"\n"],
    &[r"[^\t\n]+", r"\t", r"\n"],
    &[r#"[^"\\$]+"#, r"\\[\s\S]", r"\$", r"\$\{", "\""],
    &["[^*/]+", r"\*/", r"/\*", "[*/]"],
    &[
        "INFO|WARN",
        r"[0-9]+(\.[0-9]+){3}",
        r"\[[^\]]*\]",
        r"\S+",
        r"\s",
    ],
    &[r"[^\n]+", r"\n"],
];

/// Heads and their trailing context.
pub const TRAILING: &[(&str, &str)] = &[
    ("[a-z]+", r"\("),
    ("[a-z]+", " *[:=]"),
    ("[0-9]+", r"\.\."),
    ("if", r" +\("),
    ("-", "[0-9]"),
    (">", ">"),
    ("[a-z]+", "[a-z]*[0-9]"),
    (" +", "#"),
];

/// Regexes and the class that must not follow them.
pub const NOT_FOLLOWED: &[(&str, &str)] = &[
    (r"[0-9]+\.", "[.a-z]"),
    ("[a-z]+", "[(a-z]"),
    ("if", "[a-z0-9_]"),
    ("<", "[<=]"),
    (" +", r"\n"),
];

pub const ENUM_ASSERTIONS: &[&str] = &[
    "^#![a-z/]*",
    "^[a-z]+",
    "[a-z]+$",
    "(?m:^)#[a-z]+",
    "(?m:^) +",
    "(?m:^)[a-z]+:",
    "(?m:^)-",
    " +(?m:$)",
    "end(?m:$)",
    ";(?m:$)",
    r"\bif\b",
    r"\b[0-9]+\b",
    r"[a-z]+\b",
    r"\b-",
    r"\Bx",
    r"in\B",
    r"\B\.",
];
pub const SPEC_LINE_STARTS: &[&str] = &["^#[a-z]+", "^ +", "^[a-z]+:", "^-", "^if", "^[0-9]+"];
pub const SPEC_LINE_ENDS: &[&str] = &[" +", "end", ";", "[a-z]+", r"\\"];

/// Tokens that change the lexical state.
pub const SWITCHES: &[&str] = &[
    "\"", "<", ">", r"\{", r"\}", r"\$\{", r"/\*", r"\*/", "=", ";", r"\n", "`", "begin", "end",
    "x", "[0-9]+", " ",
];

/// Regexes and a longer text that must not follow them.
pub const LONG_LOOKAHEADS: &[(&str, &str)] = &[
    (r"[0-9]+\.", r"\.|e[0-9]"),
    ("f", r" {0,8}\("),
    ("<", "!--|/[a-c]"),
    (r"\$", r"\{\{"),
    ("[A-F]+", "::|=>"),
    ("@", "é€|ab"),
    (r"\?", r"\.[0-9]"),
];

/// Classes, and regexes that match only after them or only elsewhere.
pub const LOOKBEHINDS: &[(&str, &str)] = &[
    (":", "in"),
    (r"[.>]", "[a-z]+"),
    (r"[a-z0-9)]", "-"),
    (r"[a-z0-9)]", r"/[^/\n]+/"),
    (r"\n", " +"),
    ("[^ -}]", "[0-9]+"),
];

/// Each pair is a rule that beats longer matches, and a rule that would take its text.
pub const OPENERS: &[(&str, &str)] = &[
    (r"--\[", r"--[^\n]*"),
    ("#!+", r"#[^\n]*"),
    ("rem", "[a-z]+"),
    ("0x?", "[0-9][0-9a-z]*"),
    (">", ">>=?"),
];

/// Tokens that may end with the input.
pub const OPEN_ENDED: &[&str] = &[r"#[^\n]*(\n|(\z))", r#""[^"]*("|(\z))"#, r"[a-z]+(\z)"];

/// What may stand before a token and become part of it.
pub const PREFIXES: &[&str] = &["@", "[+-]", r"\\", "r#+"];
