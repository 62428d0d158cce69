// A small language with nested comments and string interpolation. An interpolated expression may contain strings too.

#[derive(Debug, PartialEq)]
pub enum Token<'s> {
    Name(&'s str),
    Number(i64),
    Symbol(&'s str),
    StringStart,
    Text(String),
    InterpolationStart,
    InterpolationEnd,
    StringEnd,
}

%%

%public
%type Token<'s>
%debug

// BLOCK and INTERPOLATION are inclusive: rules without a list of states apply in them too.
%state BLOCK INTERPOLATION
%xstate STRING COMMENT

%{
    fn unescaped(&self) -> String {
        let mut chars = self.yytext().chars();
        std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
    }
%}

%%

[:jletter:] [:jletterdigit:]*   { Token::Name(self.yytext()) }
[0-9]+                          { Token::Number(self.yytext().parse()?) }
[-+*/=(),;]                     { Token::Symbol(self.yytext()) }
\s+                             { }

// Every opening brace pushes a state, so the state tells whether a `}` ends a block or an interpolation.
"{"                             { self.yypush_state(BLOCK); Token::Symbol("{") }
<BLOCK> "}"                     { self.yypop_state(); Token::Symbol("}") }
<INTERPOLATION> "}"             { self.yypop_state(); Token::InterpolationEnd }

\"                              { self.yypush_state(STRING); Token::StringStart }
<STRING> {
    ([^\"\\$] | \\ [\"\\$])+ |
    "$"                         { Token::Text(self.unescaped()) }
    "${"                        { self.yypush_state(INTERPOLATION); Token::InterpolationStart }
    \"                          { self.yypop_state(); Token::StringEnd }
    \\ [^]?                     { Err("this is no escape")? }
    <<EOF>>                     { Err("this string is never closed")? }
}

"/*"                            { self.yypush_state(COMMENT); }
<COMMENT> {
    "/*"                        { self.yypush_state(COMMENT); }
    "*/"                        { self.yypop_state(); }
    [^*/]+ | [*/]               { }
    <<EOF>>                     { Err("this comment is never closed")? }
}

[^]                             { Err("this character starts no token")? }
