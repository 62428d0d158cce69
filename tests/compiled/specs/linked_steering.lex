// Actions that steer the scanner: its token's ends, and where the scan stops.
%%
%public
%type String
%field start: usize
%field saved: LexicalState
%xstate quoted
%%
[a-zé]+ [0-9]+  { self.yyless(2); self.yytext().to_owned() }
[0-9a-zé]+      { self.yytext().to_owned() }
"'"             { self.start = self.span().start; self.yybegin(quoted); }
"."             { self.yyterminate(); }
"!"             { self.yyterminate(); self.yyemit("later".to_owned()); "last".to_owned() }
";"             { self.yyterminate(); self.yyemit("emitted".to_owned()); }
"#"             { if self.yybump_until("#").is_none() { self.yyterminate(); } }
\s              { }
<quoted> {
    "'" (?<suffix> [a-z]*) {
        self.yyset_start(self.start);
        match self.yystate() {
            quoted => self.yybegin(self.saved),
            _ => unreachable!(),
        }
        format!("{}/{}/{}", self.yytext(), self.yyline(), self.yygroup("suffix").unwrap())
    }
    [^'?]       { }
    <<EOF>>     { self.yyterminate(); self.yybegin(YYINITIAL); }
}
<<EOF>>         { "end".to_owned() }
