%%
%type usize
%xstate INNER
%%
[a-z]+       { self.yylength() }
"("          { self.yypush_state(INNER); }
<INNER> ")"  { self.yypop_state(); }
