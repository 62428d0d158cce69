#[derive(Debug, PartialEq)]
pub enum Token { Word, Label, Heading, Text(usize), Close(u8), Mark, Dot }
%%
%type Token
%xstate QUOTED, AGAIN
%field depth: u8 = 0
%%
^ "#" [a-z]*     { Token::Heading }
[a-zé]+          { Token::Word }
[a-z]+ " "* ":"  { self.yypushback(self.yylength() - 1); Token::Label }
"("              { self.depth = self.depth.saturating_add(1); }
")"              { self.depth = self.depth.saturating_sub(1); self.yyemit(Token::Mark); Token::Close(self.depth) }
"\""             { self.yymore(); self.yypush_state(QUOTED); }
"."              { self.yypushback(1); self.yybegin(AGAIN); }
[ \n]+           { }
<QUOTED> {
  [^\"]          { self.yymore(); }
  "\""           { self.yypop_state(); Token::Text(self.yylength()) }
  <<EOF>>        { Token::Mark }
}
<AGAIN> "."      { self.yybegin(YYINITIAL); Token::Dot }
