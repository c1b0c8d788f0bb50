/* The tokens of Typed. Its comments are written with backslashes, and the usual
 * ones with slashes work too. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "typed.tab.h"
}

/* White space, with the two bytes of a no-break space */
SPACE       [ \t\n\v\f]|\xC2\xA0
LETTER      [a-zA-Z]
DIGIT       [0-9]
ESCAPE      \\[nt\\'"]
/* One character of UTF-8 is a first byte and then any that continue it. */
CHARACTER   [^'\\\n\x80-\xBF][\x80-\xBF]*

/* A comment that has begun, up to where it would close */
BACKSLASHED "\\*"([^*]|"*"+[^*\\])*"*"*
SLASHED     "/*"([^*]|"*"+[^*/])*"*"*

%%

{SPACE}+              /* skip */
("\\\\"|"//").*       /* skip */
{BACKSLASHED}"*\\"    /* skip */
{SLASHED}"*/"         /* skip */

"class"       return CLASS;
"final"       return FINAL;
"void"        return VOID;
"int"         return INT;
"char"        return CHAR;
"bool"        return BOOL;
"float"       return FLOAT;
"if"          return IF;
"else"        return ELSE;
"while"       return WHILE;
"read"        return READ;
"print"       return PRINT;
"printline"   return PRINTLINE;
"return"      return RETURN;
"true"        return TRUE;
"false"       return FALSE;

"*"           return TIMES;
"/"           return DIVIDE;
"+"           return PLUS;
"-"           return MINUS;
"~"           return NOT;
"||"          return OR;
"&&"          return AND;
"<"           return LESS;
">"           return GREATER;
"<="          return LESSEQUAL;
">="          return GREATEREQUAL;
"=="          return EQUAL;
"<>"          return NOTEQUAL;
"="           return ASSIGN;
"++"          return INCREMENT;
"--"          return DECREMENT;
"?"           return QUESTION;
":"           return COLON;
";"           return SEMICOLON;
","           return COMMA;
"("           return LPAREN;
")"           return RPAREN;
"["           return LBRACKET;
"]"           return RBRACKET;
"{"           return LBRACE;
"}"           return RBRACE;

{LETTER}({LETTER}|{DIGIT})*  yylval->id = ast_name(*yylloc);                return id;
{DIGIT}+                     yylval->intlit = ast_integer(*yylloc);         return intlit;
{DIGIT}+"."{DIGIT}+          yylval->floatlit = ast_float(*yylloc);         return floatlit;
'({CHARACTER}|{ESCAPE})'     yylval->charlit = ast_character(*yylloc);      return charlit;
\"([^"\\\n]|{ESCAPE})*\"     yylval->strlit = ast_escaped_string(*yylloc);  return strlit;

  /* Mistakes. Matching each whole gives a better message than its pieces would. */

{BACKSLASHED}|{SLASHED}      return scan_unclosed(yyextra, "comment");
\"([^"\\\n]|\\.)*\"|'\\.'    return scan_error(yyextra, "unknown escape; there are \\n \\t \\\\ \\' \\\"");
\"([^"\\\n]|\\.)*            return scan_error(yyextra, "this string is never closed on its line");
'([^'\n]*')?                 return scan_error(yyextra, "a char is one character in single quotes; a string takes double quotes");
"!="                         return scan_error(yyextra, "'!=' is written '<>' in this language");
"!"                          return scan_error(yyextra, "'!' is written '~' in this language");
.                            return scan_stray(yyextra);
