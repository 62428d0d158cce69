%%
%type usize
%xstate OPEN
%init{
    self.next();
%init}
%%
[a-z]+       { self.yylength() }
"!" [a-z]*   { self.yyseek(self.span().start + 1, YYINITIAL); 0 }
"?a"         { *self = Scanner::new("these words are another text"); 1 }
"#"          { self.next().map_or(0, |item| item.unwrap_or(0)) }
"\n#"        { self.yymore(); self.yybegin(OPEN); }
[^]          { }
<OPEN> {
  [^]        { self.yymore(); }
  <<EOF>>    { self.yypushback(self.yylength() - 1); self.yybegin(YYINITIAL); 2 }
}
