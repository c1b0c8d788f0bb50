/* BNF as textbooks print it. Nearly every character can be a terminal, so only
 * white space and | separate symbols, and an arrow counts only after a name at
 * the start of a line. */

%option noyywrap noinput nounput nodefault 8bit

%top{
#include "textbook.tab.h"
}

%x BODY

/* With the two bytes of a no-break space */
BLANK    [ \t\f\v]|\xC2\xA0
ARROW    "-"+">"|"::="|"→"|"⟶"
LETTER   [a-zA-Z\x80-\xC1\xC3-\xFF]
ANGLED   "<"{LETTER}([^<>|\n\0]*[^<>| \n\0])?">"
PIECE    [^ \t\f\v\n\0|<"\xC2]|\xC2[^\xA0]|"<"[-=<>]

%%

{BLANK}+|\n|\0|("#"|"//")[^\n\0]*                                 /* skip */
({ANGLED}|({LETTER}|[0-9_'$@.]|\xC2[^\xA0]|"-"[^-> \n])+){BLANK}*{ARROW}   BEGIN BODY; return HEAD;
{ARROW}                                                           BEGIN BODY; return BAR;
"%left"|"%right"|"%nonassoc"|"%precedence"                        BEGIN BODY; return LEVEL;
"%token"|"%start"|"%%"                                            BEGIN BODY; return DECLARATION;
.                                                                 yyless(0); BEGIN BODY;

<BODY>{
\n                        BEGIN INITIAL;
{BLANK}+|\0               /* skip */
"|"|"∣"                   return BAR;
"%prec"                   return PREC;
{ANGLED}                  return ANGLED;
\"[^"\n\0]*\"|'[^'\n\0]*' return QUOTED;
"“"[^\n\0\xE2]*"”"|"‘"[^\n\0\xE2]*"’"   return QUOTED;
[^ \t\f\v\n\0|<"'\xC2]{PIECE}*|("<"[-=<>]|\xC2[^\xA0]){PIECE}*   return WORD;
"||"|.                    return WORD;
}
