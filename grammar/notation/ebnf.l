/* EBNF as Wirth, ISO 14977 and the W3C write it. Here punctuation is notation,
 * so a terminal of that kind must be in quotes. */

%option noyywrap noinput nounput nodefault 8bit

%top{
#include "textbook.tab.h"
}

/* With the two bytes of a no-break space */
BLANK    [ \t\f\v]|\xC2\xA0
ARROW    "="|"::="|":="|":"|"-"+">"|"→"|"⟶"
/* Any character beyond ASCII but the punctuation and arrows that start with \xE2 */
LETTER   [a-zA-Z0-9_]|[\xC3-\xE1\xE3-\xF4][\x80-\xBF]+|\xE2\x82[\x80-\x9C]
NAME     {LETTER}({LETTER}|"-"{LETTER}|"′")*"'"*
ANGLED   "<"{LETTER}([^<>|\n\0]*[^<>| \n\0])?">"
RANGE    [^] "'\n\0]"-"[^] "'\n\0]

%%

{BLANK}|\n|\0|"//"[^\n\0]*|^{BLANK}*"#"([^x\n\0][^\n\0]*)?   /* skip */
"(*"([^*\0]|"*"+[^*)\0])*"*"+")"                      /* skip */
"/*"([^*\0]|"*"+[^*/\0])*"*"+"/"                      /* skip */
"(*"|"/*"                                             return OPEN_COMMENT;

"["{BLANK}*(?i:wfc|vc)":"[^]\n\0]*"]"                 /* skip the W3C's constraints */
^({BLANK}*"["[0-9]+[a-z]?"]")?{BLANK}*{NAME}(" "{NAME})*{BLANK}*{ARROW}   return HEAD;
({NAME}|{ANGLED})({BLANK}|\n)*{ARROW}                 return HEAD;
"%left"|"%right"|"%nonassoc"|"%precedence"            return LEVEL;
"%prec"                                               return PREC;
"%token"|"%start"|"%%"                                return DECLARATION;

{NAME}|"%empty"                                       return WORD;
{ANGLED}                                              return ANGLED;
\"\"\"|'''                                            return QUOTED;
\"[^"\n\0]*\"|'[^'\n\0]*'|"“"[^\n\0\xE2]*"”"|"‘"[^\n\0\xE2]*"’"   return QUOTED;

"["("^"[^]\n\0]+|_?{RANGE}+[^] \n\0]*|"#x"[^]\n\0]+)"]"   return CHARACTERS;
"#x"[0-9a-fA-F]+|".."+|"…"                            return CHARACTERS;
    /* Not trailing context: with both sides of varying length, flex would keep a
     * state for each byte of every lexeme, in a buffer that a long one overruns. */
"}"{BLANK}*"-"{BLANK}*[],;.|)}]   yyless(strchr(yytext, '-') + 1 - yytext); return CLOSE_SOME;
"-"                                                   return EXCEPTION;

"|"|"∣"  return BAR;
","      return COMMA;
"."|";"  return STOP;
"("      return OPEN_GROUP;
")"      return CLOSE_GROUP;
"["      return OPEN_OPTION;
"]"      return CLOSE_OPTION;
"{"      return OPEN_REPETITION;
"}"      return CLOSE_REPETITION;
"?"      return QUESTION;
"*"      return STAR;
"+"      return PLUS;

.[\x80-\xBF]*   return STRAY;
