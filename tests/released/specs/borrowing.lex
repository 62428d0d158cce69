%%
%class Calc
%type &str
%%
[a-z]+  { self.yytext() }
" "     { }
