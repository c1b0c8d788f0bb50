/* The grammar says which rows of tokens are programs, and its actions build the
 * tree that Prairie runs. In an action, $$ is the node that the rule makes, $1
 * is that of its first symbol, and @$ and @1 are their places in the text.
 * Prairie's docs/grammar-header.md lists every ast_ function. */

/* These lines tie the parser to Prairie. Keep them as they are. */
%code requires {
#include "prairie/grammar.h"
}

%define api.pure full
%define api.value.type union
%define api.location.type {Span}
%define parse.trace
%locations
%parse-param {Node **tree}
%param {void *scanner}

/* Each token has a name for the scanner, and a spelling for the rules below. */
%token AND "and"  ELSE "else"  FALSE "false"  IF "if"  LET "let"  NOT "not"
%token OR "or"  PRINT "print"  TRUE "true"  WHILE "while"
%token EQUAL "=="  NOT_EQUAL "!="  LESS_EQUAL "<="  GREATER_EQUAL ">="

/* Whatever stands for a node must say so. */
%token <Node *> NAME NUMBER STRING
%nterm <Node *> statements statement block otherwise expression

/* The operators, loosest first. */
%left "or"
%left "and"
%precedence "not"
%nonassoc "==" "!=" '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%'
%precedence NEGATIVE

%%

program
  : statements                      { *tree = ast_program(@$, $statements); }
  ;

statements
  : %empty                          { $$ = ast_empty(@$); }
  | statements statement            { $$ = ast_append($1, $2); }
  ;

statement
  : "let" NAME '=' expression ';'   { $$ = ast_declare(@$, $NAME, $expression); }
  | NAME '=' expression ';'         { $$ = ast_assign(@$, $NAME, $expression); }
  | "print" expression ';'          { $$ = ast_print_line(@$, $expression); }
  | "if" expression block otherwise { $$ = ast_if(@$, $expression, $block, $otherwise); }
  | "while" expression block        { $$ = ast_while(@$, $expression, $block); }
  | expression ';'
  ;

block
  : '{' statements '}'              { $$ = ast_block(@$, $statements); }
  ;

otherwise
  : %empty                          { $$ = ast_empty(@$); }
  | "else" block                    { $$ = $block; }
  ;

/* A rule with no action passes on its $1. */
expression
  : NAME
  | NUMBER
  | STRING
  | "true"                          { $$ = ast_boolean(@$, true); }
  | "false"                         { $$ = ast_boolean(@$, false); }
  | '(' expression ')'              { $$ = $2; }
  | '-' expression %prec NEGATIVE   { $$ = ast_unary(@$, @1, OP_NEGATE, $2); }
  | "not" expression                { $$ = ast_unary(@$, @1, OP_NOT, $2); }
  | expression '*' expression       { $$ = ast_binary(@$, @2, OP_MULTIPLY, $1, $3); }
  | expression '/' expression       { $$ = ast_binary(@$, @2, OP_DIVIDE, $1, $3); }
  | expression '%' expression       { $$ = ast_binary(@$, @2, OP_REMAINDER, $1, $3); }
  | expression '+' expression       { $$ = ast_binary(@$, @2, OP_ANY_ADD, $1, $3); }
  | expression '-' expression       { $$ = ast_binary(@$, @2, OP_SUBTRACT, $1, $3); }
  | expression "==" expression      { $$ = ast_binary(@$, @2, OP_ANY_EQUAL, $1, $3); }
  | expression "!=" expression      { $$ = ast_binary(@$, @2, OP_ANY_NOT_EQUAL, $1, $3); }
  | expression '<' expression       { $$ = ast_binary(@$, @2, OP_ANY_LESS, $1, $3); }
  | expression "<=" expression      { $$ = ast_binary(@$, @2, OP_ANY_LESS_EQUAL, $1, $3); }
  | expression '>' expression       { $$ = ast_binary(@$, @2, OP_ANY_GREATER, $1, $3); }
  | expression ">=" expression      { $$ = ast_binary(@$, @2, OP_ANY_GREATER_EQUAL, $1, $3); }
  | expression "and" expression     { $$ = ast_binary(@$, @2, OP_AND, $1, $3); }
  | expression "or" expression      { $$ = ast_binary(@$, @2, OP_OR, $1, $3); }
  ;
