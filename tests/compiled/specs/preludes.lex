// Code before every action, and a scanner that gives itself more input.
%%
%public
%type &'s str
%ctorarg later: Vec<&'s str>
%field pub seen: Vec<&'s str>
%xstate OTHER
%each{
    self.seen.push(self.yytext());
%each}
%each{
    if self.yylength() > 5 { return "long"; }
    if self.yygroup("bad").is_some() { Err("bad")? }
%each}
%%
"+"             { "plus" }
[a-z]+ |
(?<bad> [0-9])  { self.yytext() }
" "             { }
"<"             { self.yypush_state(OTHER); }
<OTHER> [^]     { "other" }
<<EOF>>         { if let Some(input) = self.later.pop() { self.yyreset(input); } }
