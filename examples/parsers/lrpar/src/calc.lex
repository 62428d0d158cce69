#[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    NUM(i64),
    ABS,
    Char(char),
    EOL,
}
%%
%type Token
%suppress unmatched-input

// #include <stdlib.h>
// #include "calc.tab.h"
%%
[0-9]+      { Token::NUM(self.yytext().parse()?) }
"abs"       { Token::ABS }
[\-+*/()]    { Token::Char(self.yytext().chars().next().unwrap_or_default()) }
\n          { Token::EOL }
[ \t\r]+    { } /* skip */

// Unmatched input gives an error item. To `ECHO` it, as flex does, add this rule.
// [^] { print!("{}", self.yytext()); }
