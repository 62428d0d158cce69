// A port that has made its own of what every scanner offers.
#[allow(clippy::derivable_impls)]
impl Default for LexicalState {
    fn default() -> Self {
        LexicalState::SECOND
    }
}
%%
%public
%int
%field pub saved: LexicalState
%field count: i32
%state SECOND
%{
    fn yyless(&mut self) { self.count += 1; }
    fn yyterminate(&self) -> i32 { self.count }
    fn yyreset(&mut self) { self.count = 0; }
    fn yyset_start(&mut self) { self.count += 10; }
%}
%%
a   { self.yyless(); self.yyset_start(); self.yyterminate() }
b   { self.yyreset(); }
