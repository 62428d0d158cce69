#[derive(Debug, PartialEq)]
pub enum Token { Setting(String, Option<String>), Sign, Text(String), Mark }
%%
%type Token
%xstate QUOTED
Key = (?<key> [a-z]+)
%%
{Key} "=" (?<value> [0-9]+)? |
"-" {Key}       { Token::Setting(self.yygroup("key").unwrap().into(), self.yygroup("value").map(Into::into)) }
(?<sign> [+*])  { Token::Sign }
"!"             { self.yyemit(Token::Mark); self.yyemit(Token::Sign); }
"'"             { self.yymore(); self.yybegin(QUOTED); }
<QUOTED> (?<text> [^']*) "'" { self.yybegin(YYINITIAL); Token::Text(self.yygroup("text").unwrap().into()) }
" "             { }
<<EOF>>         { self.yyemit(Token::Mark); }
