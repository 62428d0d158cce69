%%
%type usize
%init{
    self.yyseek(4, YYINITIAL);
%init}
%%
[A-Za-z]+  { self.yylength() }
" "        { }
