use crate::xml_morph::Token;
%%
%class Xml
%type Token<'s>
%xstate TAG
%%
[^<&]+                          { Token::Text(self.yytext()) }
"&" "#"? [A-Za-z0-9]+ ";"       { Token::Entity(self.yytext()) }
"<!--" ~"-->"                   { Token::Comment }
"<?" [^?]* "?>"                 { Token::Instruction }
"<"                             { self.yybegin(TAG); Token::TagStart }
"</"                            { self.yybegin(TAG); Token::ClosingTagStart }
<TAG> {
  [ \t\r\n]+                    { }
  [A-Za-z_:] [A-Za-z0-9_:.\-]*  { Token::Name(self.yytext()) }
  "="                           { Token::Equals }
  \" [^\"<]* \" | ' [^'<]* '    { Token::Value(self.yytext()) }
  ">"                           { self.yybegin(YYINITIAL); Token::TagEnd }
  "/>"                          { self.yybegin(YYINITIAL); Token::EmptyTagEnd }
}
