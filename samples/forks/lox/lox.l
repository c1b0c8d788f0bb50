/* The tokens of Lox. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "lox.tab.h"
}

ALPHA   [a-zA-Z_]
DIGIT   [0-9]

%%

[ \t\n]+    /* skip */
"//".*      /* skip */

"and"       return AND;
"class"     return CLASS;
"else"      return ELSE;
"false"     return FALSE;
"for"       return FOR;
"fun"       return FUN;
"if"        return IF;
"nil"       return NIL;
"or"        return OR;
"print"     return PRINT;
"return"    return RETURN;
"super"     return SUPER;
"this"      return THIS;
"true"      return TRUE;
"var"       return VAR;
"while"     return WHILE;

"!="        return BANG_EQUAL;
"=="        return EQUAL_EQUAL;
">="        return GREATER_EQUAL;
"<="        return LESS_EQUAL;
[(){},.;+*/!=<>-]   return yytext[0];

{ALPHA}({ALPHA}|{DIGIT})*  yylval->IDENTIFIER = ast_name(*yylloc);  return IDENTIFIER;
{DIGIT}+("."{DIGIT}+)?     yylval->NUMBER = ast_float(*yylloc);     return NUMBER;
\"[^"]*\"                  yylval->STRING = ast_string(*yylloc);    return STRING;

\"[^"]*     return scan_unclosed(yyextra, "string");
.           return scan_stray(yyextra);
