#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Plus,
    Minus,
    Times,
    Divide,
    Open,
    Close,
}

%%

%public
%class Calc
%type Token
// Any other character is meant to give an error item.
%suppress unmatched-input

Digits = [0-9]+

%%

{Digits} ("." {Digits})?    { Token::Number(self.yytext().parse()?) }
"+"                         { Token::Plus }
"-"                         { Token::Minus }
"*"                         { Token::Times }
"/"                         { Token::Divide }
"("                         { Token::Open }
")"                         { Token::Close }
\s+                         { }
