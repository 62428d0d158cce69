// Final expressions whose type the action alone does not show.

fn fatal() -> ! {
    panic!("fatal")
}

fn exit() -> u8 {
    7
}

%%
%type u8
%function yylex
%{
    fn fail<T>(&self) -> Result<T, &'static str> {
        Err("failed")
    }

    fn parse(&self) {}
%}
%%
[0-9]+  { self.yytext().parse().ok().ok_or_else(|| self.yylength())? }
e       { exit() }
f       { self.fail()? }
p       { self.parse() }
"!"     { fatal() }
\s      { }
