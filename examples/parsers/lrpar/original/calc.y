%{
#include <stdio.h>
#include <stdlib.h>
int yylex(void);
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%token NUM ABS EOL
%left '+' '-'
%left '*' '/'
%right NEGATE
%%
lines
    : %empty
    | lines EOL
    | lines exp EOL         { printf("%d\n", $2); }
    | lines error EOL       { yyerrok; }
    ;
exp
    : NUM
    | exp '+' exp           { $$ = $1 + $3; }
    | exp '-' exp           { $$ = $1 - $3; }
    | exp '*' exp           { $$ = $1 * $3; }
    | exp '/' exp           { if ($3 == 0) { puts("no value"); YYERROR; } $$ = $1 / $3; }
    | '-' exp %prec NEGATE  { $$ = -$2; }
    | ABS '(' exp ')'       { $$ = abs($3); }
    | '(' exp ')'           { $$ = $2; }
    ;
%%
int main(void) { return yyparse() != 0 || yynerrs > 0; }
