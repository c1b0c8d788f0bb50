/* Prefix: every operator comes before its operands and has a fixed number of
 * them, so there is only one way to read a program. This grammar needs neither
 * precedence nor brackets. */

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

%token
  PI "pi"  EXIT "exit"  IF "if"  OPEN "{"  CLOSE "}"
  A "a"  B "b"  C "c"  X "x"  F "f"  G "g"
  SET_A "a="  SET_B "b="  SET_C "c="  SET_F "f="  SET_G "g="
  PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "/"  POWER "^"  EQUAL "=="  LESS "<"
  SIN "sin"  COS "cos"  EXP "exp"  LOG "log"  SQRT "sqrt"

%token <Node *> NUMBER UNKNOWN

%nterm <Operator> arithmetic comparison
%nterm <Node *> exprs expr block variable builtin function setVariable setFunction

%%

program
  : exprs                   { *tree = ast_program(@$, $exprs); }
  ;

exprs
  : %empty                  { $$ = ast_empty(@$); }
  | exprs expr              { $$ = ast_append($1, $expr); }
  ;

expr
  : NUMBER
  | "pi"                    { $$ = ast_number(@$, 3.141592653589793); }
  | "exit"                  { $$ = ast_call_named(@$, "exit", NULL); }
  | variable
  | UNKNOWN                 { $$ = ast_call_named(@$, "unrecognized", $UNKNOWN); }
  | arithmetic expr expr    { $$ = ast_binary(@$, @1, $arithmetic, $2, $3); }
  | comparison expr expr    { $$ = ast_indicator(@$, @1, $comparison, $2, $3); }
  | builtin expr            { $$ = ast_call(@$, $builtin, $2); }
  | function expr           { $$ = ast_late_call(@$, $function, $2); }
  | setVariable expr        { $$ = ast_assign(@$, $setVariable, $2); }
  | setFunction expr        { $$ = ast_define_formula(@$, $setFunction, "x", $2); }
  | "if" expr expr expr     { $$ = ast_if_unary(@$, @1, OP_NOT_ZERO, $2, $3, $4); }
  | "{" block "}"           { $$ = ast_block(@$, $block); }
  ;

block
  : expr
  | block expr              { $$ = ast_append($1, $expr); }
  ;

variable
  : "a"                     { $$ = ast_named(@$, "a"); }
  | "b"                     { $$ = ast_named(@$, "b"); }
  | "c"                     { $$ = ast_named(@$, "c"); }
  | "x"                     { $$ = ast_named(@$, "x"); }
  ;

arithmetic
  : "+"                     { $$ = OP_ADD; }
  | "-"                     { $$ = OP_SUBTRACT; }
  | "*"                     { $$ = OP_MULTIPLY; }
  | "/"                     { $$ = OP_DIVIDE; }
  | "^"                     { $$ = OP_POWER; }
  ;

comparison
  : "=="                    { $$ = OP_EQUAL; }
  | "<"                     { $$ = OP_LESS; }
  ;

builtin
  : "sin"                   { $$ = ast_named(@$, "sin"); }
  | "cos"                   { $$ = ast_named(@$, "cos"); }
  | "exp"                   { $$ = ast_named(@$, "exp"); }
  | "log"                   { $$ = ast_named(@$, "log"); }
  | "sqrt"                  { $$ = ast_named(@$, "sqrt"); }
  ;

function
  : "f"                     { $$ = ast_named(@$, "f"); }
  | "g"                     { $$ = ast_named(@$, "g"); }
  ;

setVariable
  : "a="                    { $$ = ast_named(@$, "a"); }
  | "b="                    { $$ = ast_named(@$, "b"); }
  | "c="                    { $$ = ast_named(@$, "c"); }
  ;

setFunction
  : "f="                    { $$ = ast_named(@$, "f"); }
  | "g="                    { $$ = ast_named(@$, "g"); }
  ;
