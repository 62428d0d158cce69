// The forms of docs/rules.md. Two specs include this, so that it is both standalone and linked.
%type String
%token_size_limit 250000
%xstate TEXT, TAG, COMMENT, BLANKS, INNER
%field depth: usize = 0
%field runs: usize = 0
%{
    fn counted(&mut self) -> Option<&'s str> {
        self.runs += 1;
        let length = self.yygroup("length")?.parse().ok()?;
        self.yybump_exact(length)
    }
%}
%%
[0-9]+ "." (?! "." | [a-z])  { "float".into() }
[0-9]+                       { "integer".into() }
".." | "." | ":"             { "sign".into() }
(?<= ":") "in"               { "in".into() }
[a-z]+                       { "name".into() }
"#" .* (\R | <<EOF>>)        { "comment".into() }
%beats_longer
"--["                        { "opener".into() }
"--" .*                      { "line".into() }
\" [^\"\n]* \"               { "string".into() }
\" [^\"\n]*                  { Err("unclosed string")? }
" "                          { }

"<"                          { self.yybegin(TEXT); }
<TEXT> "{{"                  { self.yybegin(TAG); "open".into() }
<TEXT> <<OTHER>>             { "text".into() }
<TAG> "}}"                   { self.yybegin(TEXT); "close".into() }
<TAG> <<OTHER>>              { self.yybump_until(";").unwrap_or("none").into() }

<YYINITIAL, COMMENT> "/*"    { self.depth += 1; self.yybegin(COMMENT); self.yymore(); }
<COMMENT> {
  "*/"                       { self.depth -= 1; if self.depth > 0 { self.yymore(); } else { self.yybegin(YYINITIAL); "nested".into() } }
  [^]                        { self.yymore(); }
  <<EOF>>                    { self.yybegin(TAG); Err("unclosed comment")? }
}
<TAG> <<EOF>>                { self.yybump_exact(1).unwrap_or("end").into() }

\n                           { self.yybegin(BLANKS); }
<BLANKS> " "*                { self.yybegin(YYINITIAL); }

(?<length> [0-9]+) ":"       { self.counted().ok_or("too short")?.into() }
"r" "#"* \"                  {
    self.runs += 1;
    let closing = format!("\"{}", self.yytext().trim_matches(['r', '"']));
    self.yybump_until(closing).ok_or("unclosed")?.into()
}
"@"                          { self.yymore(); }
"%"                          { self.yymore(); self.yybump_until("%"); }
"!"                          { self.yyemit("mark".into()); self.yybump_until("!").ok_or("unclosed")?.into() }
"$"                          {
    let after = self.span().end;
    if self.yybump_until("$").is_none() { self.yyseek(after, YYINITIAL); }
    "dollar".into()
}
<YYINITIAL, INNER> "("       { self.yypush_state(INNER); self.yybump_exact(1); "push".into() }
<INNER> ")"                  { self.yypop_state(); self.yybump_exact(1); "pop".into() }
<INNER> "."                  { "inner".into() }
