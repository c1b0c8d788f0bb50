/* The tokens of Zolon. After "import", lib/a is one path and not a division, so
 * the scanner enters a start condition in which other rules apply. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "zolon.tab.h"
}

%x AFTER_IMPORT

/* White space, with the two bytes of a no-break space */
SPACE       [ \t\n\v\f]|\xC2\xA0
IDENTIFIER  [a-zA-Z_][a-zA-Z0-9_]*
NUMBER      [0-9]+("."[0-9]+)?

/* A bare path ends at white space or ";". It starts with no quote, plain or curly. */
PATH_START  [^ \t\n\v\f;"\xC2\xE2]|\xC2[^\xA0]|\xE2[^\x80]
BARE_PATH   {PATH_START}([^ \t\n\v\f;\xC2]|\xC2[^\xA0])*

%%

<*>{SPACE}+   /* skip */
<*>"#".*      /* skip */

"+"           return PLUS;
"-"           return MINUS;
"*"           return ASTERISK;
"/"           return FSLASH;
"\\"          return BSLASH;
"("           return LPAREN;
")"           return RPAREN;
"{"           return LBRACKET;
"}"           return RBRACKET;
","           return COMMA; /* reserved */
"^"           return CARET; /* reserved */
":"           return COLON;
"|"           return BAR;
";"           return SEMICOLON;
"->"          return MAP;
"="           return BIND;
"=="          return EQUALS;
"!="          return NEQUALS;
"<"           return LESS;
"<="          return LEQUALS;
">"           return GREATER;
">="          return GEQUALS;
"true"        return BTRUE;
"false"       return BFALSE;
"not"         return NOT;
"and"         return AND;
"or"          return OR;
"import"      BEGIN(AFTER_IMPORT); return IMPORT;

{IDENTIFIER}  yylval->IDENTIFIER = ast_name(*yylloc);  return IDENTIFIER;
{NUMBER}      yylval->NUMBER = ast_float(*yylloc);     return NUMBER;
.             return scan_stray(yyextra);

<AFTER_IMPORT>{
  \"[^"\n]*\"   BEGIN(INITIAL); yylval->PATH = ast_string(*yylloc); return PATH;
  \"[^"\n;]*    BEGIN(INITIAL); return scan_error(yyextra, "this string is never closed");
  ";"           BEGIN(INITIAL); return SEMICOLON;
  {BARE_PATH}   BEGIN(INITIAL); yylval->PATH = ast_word(*yylloc); return PATH;
  .             BEGIN(INITIAL); return scan_stray(yyextra);
}
