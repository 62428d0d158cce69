#[derive(Clone, Debug, PartialEq)]
pub enum Token<'s> {
    Let,
    Name(&'s str),
    Number(u32),
    Sign(&'s str),
}

%%

%public
%type Token<'s>
// Any other character is meant to give an error item.
%suppress unmatched-input

%%

let                               { Token::Let }
\p{XID_Start} \p{XID_Continue}*   { Token::Name(self.yytext()) }
[0-9]+                            { Token::Number(self.yytext().parse()?) }
[-+*/=;()]                        { Token::Sign(self.yytext()) }
\s+ | "/*" ~"*/"                  { }
