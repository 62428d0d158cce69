// Every way in which an action can end.

#[derive(Debug, PartialEq)]
pub enum Token<'s> {
    Plain,
    Number(u8),
    Text(&'s str),
}

%%
%public
%type Token<'_>
%function next_token
%field pub count: usize
%{
    fn token(&self) -> Token<'s> {
        Token::Text(self.yytext())
    }

    fn count(&mut self) {
        self.count += 1;
    }
%}
%%
a       { Token::Plain }
b       { return Token::Plain; }
[0-9]+  { Token::Number(self.yytext().parse()?) }
c+      { if self.yylength() > 1 { return self.token(); } }
d+      { match self.yylength() { 1 => self.count(), 2 => Token::Plain, _ => Err("too many")? } }
e       { self.count += 1 }
f       { let twice = |n: u8| { if n > 9 { return 0; } n * 2 }; Token::Number(twice(4)) }
g       {
            // The line break and the blanks belong to the string.
            Token::Text("one  
  two")
        }
h       { if self.count > 0 { return; } self.token() }
i       { assert_eq!(self.yytext(), "i") }
j       { unreachable!() }
k       { for _ in 0..2 { self.count() } }
" "     { /* nothing */ }
