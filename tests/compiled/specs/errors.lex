// An error type of the user's own, among names that shadow the prelude's.

#[derive(Debug, PartialEq)]
pub enum Fault {
    Overflow,
    Input(ScanErrorKind, std::ops::Range<usize>),
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Fault {
        Fault::Overflow
    }
}

impl From<ScanError> for Fault {
    fn from(error: ScanError) -> Fault {
        Fault::Input(error.kind(), error.span())
    }
}

#[allow(dead_code)]
mod shadows {
    pub struct Result;
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Iterator;
    pub struct Default;
}
#[allow(unused_imports)]
use shadows::*;

%%
%public
%type u8
%error Fault
%token_size_limit 5
%%
[0-9]+  { self.yytext().parse()? }
" "     { }
