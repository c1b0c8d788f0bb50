/* PL/0. Its seven rules are program, block, statement, condition, expression,
 * term and factor; the others are their repetitions and options. */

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

/* Flex has a BEGIN of its own. */
%token
  BEGIN_ "begin"  CALL "call"  CONST "const"  DO "do"  END "end"  IF "if"  ODD "odd"
  PROCEDURE "procedure"  THEN "then"  VAR "var"  WHILE "while"
  BECOMES ":="  LESS_EQUAL "<="  GREATER_EQUAL ">="

%token <Node *> ident number

%nterm <Operator> relation
%nterm <Node *>
  block constPart constants constant varPart variables variable procedures procedure
  statements statement condition expression term factor

%%

program
  : block '.'                       { *tree = ast_program(@$, $block); }
  ;

/* A list: the program makes its declarations globals, and a procedure locals. */
block
  : constPart varPart procedures statement
      { $$ = ast_append(ast_append(ast_append($1, $2), $3), $4); }
  ;

constPart
  : %empty                          { $$ = ast_empty(@$); }
  | "const" constants ';'           { $$ = $constants; }
  ;

constants
  : constant
  | constants ',' constant          { $$ = ast_append($1, $3); }
  ;

constant
  : ident '=' number                { $$ = ast_constant(@$, $ident, $number); }
  ;

varPart
  : %empty                          { $$ = ast_empty(@$); }
  | "var" variables ';'             { $$ = $variables; }
  ;

variables
  : variable
  | variables ',' variable          { $$ = ast_append($1, $3); }
  ;

variable
  : ident                           { $$ = ast_declare(@$, $ident, ast_integer_of(@$, 0)); }
  ;

procedures
  : %empty                          { $$ = ast_empty(@$); }
  | procedures procedure            { $$ = ast_append($1, $2); }
  ;

procedure
  : "procedure" ident ';' block ';'
      { $$ = ast_constant(@$, $ident,
                          ast_procedure(@$, NULL, ast_empty(@$), ast_block(@block, $block))); }
  ;

statement
  : %empty                          { $$ = ast_nothing(@$); }
  | ident ":=" expression           { $$ = ast_assign(@$, $ident, $expression); }
  | "call" ident                    { $$ = ast_plain_call(@$, $ident); }
  | '?' ident                       { $$ = ast_read(@$, $ident); }
  | '!' expression                  { $$ = ast_print_line(@$, $expression); }
  | "begin" statements "end"        { $$ = ast_block(@$, $statements); }
  | "if" condition "then" statement[body]
                                    { $$ = ast_if(@$, $condition, $body, ast_empty(@$)); }
  | "while" condition "do" statement[body]
                                    { $$ = ast_while(@$, $condition, $body); }
  ;

statements
  : statement
  | statements ';' statement        { $$ = ast_append($1, $3); }
  ;

condition
  : "odd" expression
      { $$ = ast_unary(@$, @1, OP_NOT_ZERO,
                       ast_binary(@$, @1, OP_MODULO, $2, ast_integer_of(@1, 2))); }
  | expression relation expression  { $$ = ast_binary(@$, @2, $relation, $1, $3); }
  ;

relation
  : '='                             { $$ = OP_EQUAL; }
  | '#'                             { $$ = OP_NOT_EQUAL; }
  | '<'                             { $$ = OP_LESS; }
  | "<="                            { $$ = OP_LESS_EQUAL; }
  | '>'                             { $$ = OP_GREATER; }
  | ">="                            { $$ = OP_GREATER_EQUAL; }
  ;

expression
  : term
  | '+' term                        { $$ = $term; }
  | '-' term                        { $$ = ast_unary(@$, @1, OP_NEGATE, $term); }
  | expression '+' term             { $$ = ast_binary(@$, @2, OP_ADD, $1, $3); }
  | expression '-' term             { $$ = ast_binary(@$, @2, OP_SUBTRACT, $1, $3); }
  ;

term
  : factor
  | term '*' factor                 { $$ = ast_binary(@$, @2, OP_MULTIPLY, $1, $3); }
  | term '/' factor                 { $$ = ast_binary(@$, @2, OP_DIVIDE, $1, $3); }
  ;

factor
  : ident
  | number
  | '(' expression ')'              { $$ = $expression; }
  ;
