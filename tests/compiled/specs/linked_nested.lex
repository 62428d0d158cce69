%%
%type &'static str
%%
"#"     { if self.next().is_some() { "an item follows" } else { "nothing follows" } }
"!" [0-9]* { self.yyseek(self.span().start + 1, YYINITIAL); }
[0-9]   { "digit" }
" "     { }
[a-z]+  { "word" }
