/* The lexemes of the C or C++ in actions and in a project's files. A line for the
 * preprocessor is one lexeme, which can be scanned again from after its #. */

%option noyywrap noinput nounput nodefault 8bit

NAME       [a-zA-Z_][a-zA-Z0-9_]*
STRING     \"([^"\\\n\0]|\\[^\0])*\"?
CHARACTER  '([^'\\\n\0]|\\[^\0])*'?
COMMENT    "/*"([^*\0]|"*"+[^*/\0])*"*"*"/"?

%%

[ \t\f\v\r\0]+|\\?\n|{COMMENT}|"//"(\\\n|[^\n\0])*   /* skip */

^[ \t]*"#"({STRING}|"/*"([^*\0]|"*"+[^*/\0])*"*"+"/"|\\\n|[^\n\0"])*   return LEXEME_DIRECTIVE;
[$@]("<"[^>\n\0]*">")?("$"|"-"?[0-9]+|{NAME}|"["[^]\n\0]*"]")          return LEXEME_REFERENCE;

{NAME}                                          return LEXEME_NAME;
"."?[0-9]([0-9a-zA-Z_.]|[eEpP][+-])*            return LEXEME_NUMBER;
{STRING}                                        return LEXEME_STRING;
{CHARACTER}                                     return LEXEME_CHARACTER;
([-+*/%&|^<>=!]|"<<"|">>")"="                   return LEXEME_SIGN;
"++"|"--"|"&&"|"||"|"<<"|">>"|"->"|"::"|"..."   return LEXEME_SIGN;
.                                               return LEXEME_SIGN;
