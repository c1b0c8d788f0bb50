/* The lexemes of a bison grammar. Its C is not taken apart here, but it must be
 * scanned all the same: a brace or a %} in a string or a comment ends nothing.
 * yymore() joins the matches of such a stretch into one lexeme. */

%option noyywrap noinput nounput nodefault 8bit

%x PROLOGUE BRACES TAG EPILOGUE

NAME       [a-zA-Z_.][a-zA-Z0-9_.-]*
STRING     \"([^"\\\n\0]|\\[^\0])*\"?
CHARACTER  '([^'\\\n\0]|\\[^\0])*'?
COMMENT    "/*"([^*\0]|"*"+[^*/\0])*"*"*"/"?
C_TEXT     {STRING}|{CHARACTER}|{COMMENT}|"//"(\\\n|[^\n\0])*|[a-zA-Z0-9_ \t\n]+|[^\0]

%%

[[:space:],\0]+|{COMMENT}|"//".*|^"#line ".*   /* skip */
"_("|")"                      /* skip what surrounds a translatable alias */

"%%"                          if (resuming++) BEGIN EPILOGUE; return LEXEME_SECTION;
"%"[a-zA-Z][a-zA-Z0-9_-]*     return LEXEME_DIRECTIVE;
{NAME}                        return LEXEME_NAME;
[0-9][0-9a-zA-Z]*             return LEXEME_NUMBER;
{STRING}                      return LEXEME_STRING;
{CHARACTER}                   return LEXEME_CHARACTER;
"["[^]\n\0]*"]"               return LEXEME_LABEL;

"%{"                          yymore(); BEGIN PROLOGUE;
("%?"[[:space:]]*)?"{"        yymore(); BEGIN BRACES; depth = 1;
"<"                           yymore(); BEGIN TAG; depth = 1;
.                             return LEXEME_SIGN;

<PROLOGUE>"%}"|\0             BEGIN INITIAL; return LEXEME_CODE;
<PROLOGUE>{C_TEXT}            yymore();

<BRACES>"{"|"<%"              yymore(); depth++;
<BRACES>"}"|"%>"              if (--depth == 0) { BEGIN INITIAL; return LEXEME_ACTION; } yymore();
<BRACES>\0                    return LEXEME_ACTION;
<BRACES>"<<"|{C_TEXT}         yymore();

<TAG>"<"                      yymore(); depth++;
<TAG>">"                      if (--depth == 0) { BEGIN INITIAL; return LEXEME_TAG; } yymore();
<TAG>\0                       return LEXEME_TAG;
<TAG>"->"|.|\n                yymore();

<EPILOGUE>(.|\n)+             return LEXEME_CODE;
