/* The tokens of D. Only white space separates words: flex takes the longest
 * match, so "3x" is one wrong word and not 3 and then x. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "d.tab.h"
}

/* White space, with the two bytes of a no-break space, and what it separates */
SPACE     [ \t\n\v\f]|\xC2\xA0
WORD      ([^ \t\n\v\f\xC2]|\xC2[^\xA0])+
DIGIT     [0-9]
DECIMAL   ({DIGIT}+("."{DIGIT}*)?|"."{DIGIT}+)([eE][+-]?{DIGIT}+)?
NUM       [+-]?{DECIMAL}
ID        [a-zA-Z][a-zA-Z0-9_?!-]*

%%

{SPACE}+    /* skip */
"#".*       /* skip */

"o"         return O;
"ring"      return RING;
"bearer"    return BEARER;
"plus"      return FRODO;
"gollum"    return GOLLUM;
"samwise"   return SAMWISE;
"sauron"    return SAURON;
"for"       return FOR;
"gondor"    return GONDOR;
"you"       return YOU;
"shall"     return SHALL;
"not"       return NOT;
"pass"      return PASS;
"bind"      return BIND;
"to"        return TO;
"in"        return IN;
"forge"     return FORGE;
"into"      return INTO;
"wield"     return WIELD;
"against"   return AGAINST;

{NUM}       yylval->Num = ast_float(*yylloc);    return Num;
{ID}        yylval->Id = ast_name(*yylloc);      return Id;
{WORD}|.    return scan_stray(yyextra);
