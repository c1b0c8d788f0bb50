/* The scanner for calc.y, in the classic style: it hands a token's value to the
 * parser in the global yylval, and a single character stands for itself. */

%option noyywrap noinput nounput

%{
#include <stdlib.h>

#include "calc.tab.h"
%}

%%

[0-9]+("."[0-9]+)?  { yylval.number = atof(yytext); return NUMBER; }
[ \t\n]+            /* skip */
.                   { return (unsigned char)yytext[0]; }
