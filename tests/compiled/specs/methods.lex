// The methods of a scanner, in one that can stream.
%%
%public
%type String
%ctorarg prefix: String
%ctorarg start: usize
%field pub text: String = String::new()
%field pub log: Vec<usize>
%init{
    self.log.push(start);
%init}
%eof{
    self.log.push(self.yychar());
%eof}
%eofval{
    return "end".to_string();
%eofval}
%xstate QUOTE LAST
%%
[a-zé]+         { format!("{}{} {}:{}:{}", self.prefix, self.yytext(), self.yyline(), self.yycolumn(), self.yychar()) }
[0-9]+ \R* "!"  { self.yypushback(self.yylength() - 1); self.yytext().to_string() }
"<"             { self.yymore(); }
"'"             { self.yypush_state(QUOTE); }
"#"             { self.yybegin(LAST); }
[\s!]           { }
<QUOTE> {
    [^']        { self.text.push_str(self.yytext()); }
    "'"         { self.yypop_state(); std::mem::take(&mut self.text) }
    <<EOF>>     { self.yybegin(YYINITIAL); Err("unclosed")? }
}
<LAST> [^]      { }
<LAST> <<EOF>>  { }
