%option reentrant bison-bridge bison-locations extra-type="Scanner *"
%option nodefault noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%top{
#include "general.tab.h"
}

%%

[ \t\n]+    /* skip */
"#".*       /* skip */
"and"       return AND;
"break"     return BREAK;
"catch"     return CATCH;
"class"     return CLASS;
"const"     return CONST;
"continue"  return CONTINUE;
"else"      return ELSE;
"finally"   return FINALLY;
"fn"        return FN;
"for"       return FOR;
"if"        return IF;
"import"    return IMPORT;
"in"        return IN;
"let"       return LET;
"new"       return NEW;
"null"      return NULL_;
"of"        return OF;
"or"        return OR;
"print"     return PRINT;
"rec"       return REC;
"return"    return RETURN;
"super"     return SUPER;
"this"      return THIS;
"throw"     return THROW;
"try"       return TRY;
"type"      return TYPE;
"while"     return WHILE;
"=="        return EQUAL;
"!="        return NOT_EQUAL;
"<="        return LESS_EQUAL;
">="        return GREATER_EQUAL;
"&&"        return BOTH;
"++"        return INCREMENT;
"**"        return POWER;
[-+*/%<>=;(){}\[\],.:!@$|&]  return yytext[0];

[a-zA-Z]+       yylval->NAME = ast_name(*yylloc);  return NAME;
[0-9]+          yylval->LITERAL = ast_integer(*yylloc);  return LITERAL;
[0-9]+"."[0-9]+ yylval->LITERAL = ast_float(*yylloc);  return LITERAL;
0x[0-9a-f]+     yylval->LITERAL = ast_integer_of(*yylloc, strtoll(yytext, NULL, 16));  return LITERAL;
`[a-z]+         yylval->LITERAL = ast_string_of(*yylloc, yytext + 1);  return LITERAL;
\"[^"\n]*\"     yylval->LITERAL = ast_string(*yylloc);  return LITERAL;
.               return scan_stray(yyextra);
