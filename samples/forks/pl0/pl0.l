/* The tokens of PL/0. Case does not matter: here for the keywords, and in
 * fork.conf for the names. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree
%option case-insensitive

%top{
#include "pl0.tab.h"
}

/* A comment that has begun, up to where it would close */
STARRED     "(*"([^*]|"*"+[^*)])*"*"*
BRACED      "{"[^}]*

%%

[ \t\n]+        /* skip */
{STARRED}"*)"   /* skip */
{BRACED}"}"     /* skip */

"begin"         return BEGIN_;
"call"          return CALL;
"const"         return CONST;
"do"            return DO;
"end"           return END;
"if"            return IF;
"odd"           return ODD;
"procedure"     return PROCEDURE;
"then"          return THEN;
"var"           return VAR;
"while"         return WHILE;

":="            return BECOMES;
"<="            return LESS_EQUAL;
">="            return GREATER_EQUAL;
[.,;()?!=#<>+*/-]   return yytext[0];

[a-z][a-z0-9]*  yylval->ident = ast_name(*yylloc);      return ident;
[0-9]+          yylval->number = ast_integer(*yylloc);  return number;

{STARRED}|{BRACED}  return scan_unclosed(yyextra, "comment");
.               return scan_stray(yyextra);
