%grmtools { yacckind: Grmtools }
%parse-param tokens: &Tokens<Token>
%avoid_insert NUM
%expect-unused 'NEGATE'
%token NUM ABS EOL
%left '+' '-'
%left '*' '/'
%right NEGATE
%%
lines -> Vec<Option<i64>>
    : %empty                { Vec::new() }
    | lines EOL             { $1 }
    | lines exp EOL         { $1.push($2); $1 }
    ;
exp -> Option<i64>
    : NUM                   { number(tokens.get($1)?) }
    | exp '+' exp           { $1?.checked_add($3?) }
    | exp '-' exp           { $1?.checked_sub($3?) }
    | exp '*' exp           { $1?.checked_mul($3?) }
    | exp '/' exp           { $1?.checked_div($3?) }
    | '-' exp %prec NEGATE  { $2?.checked_neg() }
    | ABS '(' exp ')'       { $3?.checked_abs() }
    | '(' exp ')'           { $2 }
    ;
%%
use crate::adapter::Tokens;
use crate::scanner::Token;

fn number(token: &Token) -> Option<i64> {
    match token {
        Token::NUM(value) => Some(*value),
        _ => None,
    }
}
