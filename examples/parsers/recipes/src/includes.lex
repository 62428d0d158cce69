#[derive(Debug, PartialEq)]
pub enum Token {
    /// A word, and how many words came before it in all files.
    Word(String, usize),
    Include(String),
}
%%
%type Token
%state LOUD
%field words: usize
%suppress unmatched-input
%{
    fn word(&mut self, text: String) -> Token {
        self.words += 1;
        Token::Word(text, self.words - 1)
    }
%}
%%
"@include" " "+ \" (?<path> [^\"\r\n]+) \" {
    Token::Include(self.yygroup("path").unwrap_or_default().to_owned())
}
"@loud"         { self.yybegin(LOUD); }
"@quiet"        { self.yybegin(YYINITIAL); }
<LOUD> \w+      { self.word(self.yytext().to_uppercase()) }
<YYINITIAL> \w+ { self.word(self.yytext().to_owned()) }
\s+             { }
