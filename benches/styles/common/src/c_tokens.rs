//! The keywords and punctuation of C, which all C lexers have in common.

/// Declares a token enum: first the keywords and punctuation of C, and then the variants that are given.
///
/// `options(..);` before the enum adds options to each `#[token]` here.
#[macro_export]
macro_rules! with_c_tokens {
    (options($($options:tt)*); $($declaration:tt)*) => {
        $crate::with_c_tokens! { @declare (, $($options)*) $($declaration)* }
    };
    (
        @declare ($($options:tt)*)
        $(#[$($attribute:tt)*])*
        $visibility:vis enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* }
    ) => {
        $(#[$($attribute)*])*
        $visibility enum $name $(<$lifetime>)? {
            #[token("auto" $($options)*)] Auto,
            #[token("break" $($options)*)] Break,
            #[token("case" $($options)*)] Case,
            #[token("char" $($options)*)] Char,
            #[token("const" $($options)*)] Const,
            #[token("continue" $($options)*)] Continue,
            #[token("default" $($options)*)] Default,
            #[token("do" $($options)*)] Do,
            #[token("double" $($options)*)] Double,
            #[token("else" $($options)*)] Else,
            #[token("enum" $($options)*)] Enum,
            #[token("extern" $($options)*)] Extern,
            #[token("float" $($options)*)] Float,
            #[token("for" $($options)*)] For,
            #[token("goto" $($options)*)] Goto,
            #[token("if" $($options)*)] If,
            #[token("inline" $($options)*)] Inline,
            #[token("int" $($options)*)] Int,
            #[token("long" $($options)*)] Long,
            #[token("register" $($options)*)] Register,
            #[token("restrict" $($options)*)] Restrict,
            #[token("return" $($options)*)] Return,
            #[token("short" $($options)*)] Short,
            #[token("signed" $($options)*)] Signed,
            #[token("sizeof" $($options)*)] Sizeof,
            #[token("static" $($options)*)] Static,
            #[token("struct" $($options)*)] Struct,
            #[token("switch" $($options)*)] Switch,
            #[token("typedef" $($options)*)] Typedef,
            #[token("union" $($options)*)] Union,
            #[token("unsigned" $($options)*)] Unsigned,
            #[token("void" $($options)*)] Void,
            #[token("volatile" $($options)*)] Volatile,
            #[token("while" $($options)*)] While,
            #[token("(" $($options)*)] LeftParen,
            #[token(")" $($options)*)] RightParen,
            #[token("[" $($options)*)] LeftBracket,
            #[token("]" $($options)*)] RightBracket,
            #[token("{" $($options)*)] LeftBrace,
            #[token("}" $($options)*)] RightBrace,
            #[token("," $($options)*)] Comma,
            #[token(";" $($options)*)] Semicolon,
            #[token(":" $($options)*)] Colon,
            #[token("." $($options)*)] Dot,
            #[token("..." $($options)*)] Ellipsis,
            #[token("->" $($options)*)] Arrow,
            #[token("++" $($options)*)] Increment,
            #[token("--" $($options)*)] Decrement,
            #[token("=" $($options)*)] Assign,
            #[token("==" $($options)*)] Equal,
            #[token("!=" $($options)*)] NotEqual,
            #[token("<" $($options)*)] Less,
            #[token("<=" $($options)*)] LessEqual,
            #[token(">" $($options)*)] Greater,
            #[token(">=" $($options)*)] GreaterEqual,
            #[token("+" $($options)*)] Plus,
            #[token("+=" $($options)*)] PlusAssign,
            #[token("-" $($options)*)] Minus,
            #[token("-=" $($options)*)] MinusAssign,
            #[token("*" $($options)*)] Star,
            #[token("*=" $($options)*)] StarAssign,
            #[token("/" $($options)*)] Slash,
            #[token("/=" $($options)*)] SlashAssign,
            #[token("%" $($options)*)] Percent,
            #[token("%=" $($options)*)] PercentAssign,
            #[token("^" $($options)*)] Caret,
            #[token("^=" $($options)*)] CaretAssign,
            #[token("!" $($options)*)] Not,
            #[token("&" $($options)*)] Ampersand,
            #[token("&&" $($options)*)] And,
            #[token("&=" $($options)*)] AmpersandAssign,
            #[token("|" $($options)*)] Pipe,
            #[token("||" $($options)*)] Or,
            #[token("|=" $($options)*)] PipeAssign,
            #[token("<<" $($options)*)] ShiftLeft,
            #[token("<<=" $($options)*)] ShiftLeftAssign,
            #[token(">>" $($options)*)] ShiftRight,
            #[token(">>=" $($options)*)] ShiftRightAssign,
            #[token("?" $($options)*)] Question,
            #[token("~" $($options)*)] Tilde,
            #[token("#" $($options)*)] Hash,
            #[token("##" $($options)*)] HashHash,
            $($variants)*
        }
    };
    ($($declaration:tt)*) => {
        $crate::with_c_tokens! { @declare () $($declaration)* }
    };
}
