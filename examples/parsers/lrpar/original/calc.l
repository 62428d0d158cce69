%option noyywrap noinput nounput
%{
#include <stdlib.h>
#include "calc.tab.h"
%}
%%
[0-9]+      { yylval = atoi(yytext); return NUM; }
"abs"       return ABS;
[-+*/()]    return yytext[0];
\n          return EOL;
[ \t\r]+    /* skip */
