/* The tokens of Prefix. Only white space separates words: flex takes the longest
 * match, so "a=4" is one unknown word and not "a=" and then 4. */

%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "prefix.tab.h"
}

/* White space, with the two bytes of a no-break space, and what it separates */
SPACE     [ \t\n\v\f]|\xC2\xA0
WORD      ([^ \t\n\v\f\xC2]|\xC2[^\xA0])+
DIGIT     [0-9]
DECIMAL   ({DIGIT}+("."{DIGIT}*)?|"."{DIGIT}+)([eE][+-]?{DIGIT}+)?
NUMBER    [+-]?({DECIMAL}|"Infinity")|"NaN"

%%

{SPACE}+    /* skip */
"#".*       /* skip */

"pi"        return PI;
"exit"      return EXIT;
"if"        return IF;
"{"         return OPEN;
"}"         return CLOSE;
"a"         return A;
"b"         return B;
"c"         return C;
"x"         return X;
"f"         return F;
"g"         return G;
"a="        return SET_A;
"b="        return SET_B;
"c="        return SET_C;
"f="        return SET_F;
"g="        return SET_G;
"+"         return PLUS;
"-"         return MINUS;
"*"         return TIMES;
"/"         return DIVIDE;
"^"         return POWER;
"=="        return EQUAL;
"<"         return LESS;
"sin"       return SIN;
"cos"       return COS;
"exp"       return EXP;
"log"       return LOG;
"sqrt"      return SQRT;

{NUMBER}    yylval->NUMBER = ast_float(*yylloc);    return NUMBER;
{WORD}|.    yylval->UNKNOWN = ast_word(*yylloc);    return UNKNOWN;
