// The tokens of C. `%debug` adds a `main` that prints them.

#[derive(Debug, PartialEq)]
pub enum Token<'s> {
    Keyword(&'s str),
    Name(&'s str),
    Integer(&'s str),
    Float(&'s str),
    Character(&'s str),
    String(&'s str),
    Punctuator(&'s str),
    /// A whole preprocessor line.
    Directive(&'s str),
}

%%

%public
%class CScanner
%type Token<'s>
%debug

Name       = [\p{XID_Start}_] \p{XID_Continue}*
Digits     = [0-9]+
Hex        = [0-9a-fA-F]+
Integer    = ({Digits} | 0 [xX] {Hex} | 0 [bB] [01]+) [uUlL]{0,3}
Exponent   = [eE] [+-]? {Digits}
Float      = (({Digits} "." {Digits}? | "." {Digits}) {Exponent}? | {Digits} {Exponent}
           | 0 [xX] ({Hex} "."? | {Hex}? "." {Hex}) [pP] [+-]? {Digits}) [fFlL]?
Prefix     = ("u8" | [uUL])?
Escape     = \\ (\R | .)
Comment    = "/*" ~"*/"

%%

auto | break | case | char | const | continue | default | do | double | else | enum | extern | float | for
| goto | if | inline | int | long | register | restrict | return | short | signed | sizeof | static | struct
| switch | typedef | union | unsigned | void | volatile | while
                                                { Token::Keyword(self.yytext()) }
{Name}                                          { Token::Name(self.yytext()) }
{Integer}                                       { Token::Integer(self.yytext()) }
{Float}                                         { Token::Float(self.yytext()) }
{Prefix} ' ([^'\\\r\n] | {Escape})+ '           { Token::Character(self.yytext()) }
{Prefix} \" ([^\"\\\r\n] | {Escape})* \"        { Token::String(self.yytext()) }

[\[\](){}.~?:;,] | "..." | "->" | "++" | "--" | "&&" | "||" | ([-+*/%&|\^<>=!] | "<<" | ">>") "="?
                                                { Token::Punctuator(self.yytext()) }

"#" ([^\\\r\n] | {Escape})*                     { Token::Directive(self.yytext()) }

{Comment} | "//" .* | \s+ | \\ \R               { }
"/*" !([^]* "*/" [^]*)                          { Err("this comment is never closed")? }
[\"']                                           { Err("this quote starts no valid literal")? }
[^]                                             { Err("this character starts no token")? }
