%%
%class Words
%type &str
%%
(?<head>[a-z]) [a-z]*  { self.yyemit("and"); self.yygroup("head").unwrap() }
" "                    { }
