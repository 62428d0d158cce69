// Bytes, and an error type that has only `Default`.

#[derive(Debug, Default, PartialEq)]
pub struct Unmatched;

%%
%public
%bytes
%type &[u8]
%error Unmatched
%%
\xFF [^\0]* \0  { self.yytext() }
