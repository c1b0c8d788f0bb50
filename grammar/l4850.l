/* The tokens of L4850. Flex takes the longest match, and of two equally long
 * ones the first; that is all that tells the keyword "if" from a name. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "l4850.tab.h"
}

/* White space, with the two bytes of a no-break space */
SPACE     [ \t\n\v\f]|\xC2\xA0
LETTER    [a-zA-Z]
DIGIT     [0-9]
ID        {LETTER}({LETTER}|{DIGIT})*"?"?
INTNUM    0|[1-9]{DIGIT}*
EXPONENT  [eE][+-]?{DIGIT}+
FLOATNUM  {INTNUM}("."{DIGIT}+{EXPONENT}?|{EXPONENT})

%%

{SPACE}+    /* skip */
"//".*      /* skip */

"assign"    return ASSIGN;
"cond"      return COND;
"defclass"  return DEFCLASS;
"defunc"    return DEFUNC;
"else"      return ELSE;
"false"     return FALSE;
"fi"        return FI;
"func"      return FUNC;
"if"        return IF;
"load"      return LOAD;
"method"    return METHOD;
"new"       return NEW;
"then"      return THEN;
"to"        return TO;
"true"      return TRUE;
"vars"      return VARS;
"with"      return WITH;

"&&"        return AND;
"||"        return OR;
"!"         return NOT;
"=="        return EQUAL;
"!="        return NOTEQUAL;
"<"         return LESS;
"<="        return LESSEQUAL;
">"         return GREATER;
">="        return GREATEREQUAL;
"+"         return PLUS;
"-"         return MINUS;
"*"         return MULTIPLY;
"/"         return DIVIDE;
"->"        return INVOKE;
"."         return DOT;
","         return COMMA;
"("         return LP;
")"         return RP;
"["         return LBK;
"]"         return RBK;
"{"         return LB;
"}"         return RB;

{ID}        yylval->ID = ast_name(*yylloc);           return ID;
{INTNUM}    yylval->INTNUM = ast_integer(*yylloc);    return INTNUM;
{FLOATNUM}  yylval->FLOATNUM = ast_float(*yylloc);    return FLOATNUM;
'[^']*'     yylval->STRING = ast_string(*yylloc);     return STRING;

  /* Mistakes. Matching each whole gives a better message than its pieces would. */

'[^']*                      return scan_unclosed(yyextra, "string");
0{DIGIT}+("."{DIGIT}+)?     return scan_error(yyextra, "a number cannot have a leading zero");
({INTNUM}|{FLOATNUM}){ID}   return scan_error(yyextra, "a number cannot run into a name; is an operator missing?");
\"([^"\n]*\")?              return scan_error(yyextra, "strings take single quotes, as in 'text'");
"="                         return scan_error(yyextra, "there is no '='; write 'assign VALUE to NAME', or '==' to compare");
.                           return scan_stray(yyextra);
