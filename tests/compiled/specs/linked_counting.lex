%%
%type usize
%field words: usize = 0
%init{
    self.words = self.by_ref().count();
    self.yyseek(0, YYINITIAL);
%init}
%%
[a-z]+  { self.words }
" "     { }
