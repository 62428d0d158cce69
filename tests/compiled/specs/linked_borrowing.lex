%%
%type &str
%ctorarg least: usize
%%
[a-z]+  { if self.yylength() > self.least { self.yytext() } }
[^]     { }
