/* D, at level D4: a syntax of keywords alone. Each form starts with a keyword
 * of its own, so one token always tells the parser which rule it is in. */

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
  O "o"  RING "ring"  BEARER "bearer"
  FRODO "frodo"  GOLLUM "gollum"  SAMWISE "samwise"  SAURON "sauron"
  FOR "for"  GONDOR "gondor"  YOU "you"  SHALL "shall"  NOT "not"  PASS "pass"
  BIND "bind"  TO "to"  IN "in"
  FORGE "forge"  INTO "into"  WIELD "wield"  AGAINST "against"

%token <Node *> Num Id

%nterm <Operator> Op
%nterm <Node *> Exprs Expr Paren BinOp IfZero IfLE LetExpr FuncExpr FuncApplyExpr

%%

Program
  : Exprs                   { *tree = ast_program(@$, $Exprs); }
  ;

Exprs
  : %empty                  { $$ = ast_empty(@$); }
  | Exprs Expr              { $$ = ast_append($1, $Expr); }
  ;

Expr
  : Num
  | Paren
  | BinOp
  | IfZero
  | IfLE
  | Id
  | LetExpr
  | FuncExpr
  | FuncApplyExpr
  ;

Paren
  : "o" Expr "o"            { $$ = $Expr; }
  ;

BinOp
  : "ring" Expr[left] "bearer" Expr[right] Op
      { $$ = ast_binary(@$, @Op, $Op, $left, $right); }
  ;

Op
  : "frodo"                 { $$ = OP_ADD; }
  | "gollum"                { $$ = OP_SUBTRACT; }
  | "samwise"               { $$ = OP_MULTIPLY; }
  | "sauron"                { $$ = OP_MODULO; }
  ;

IfZero
  : "for" Expr[yes] "gondor" Expr[no] Expr[test]
      { $$ = ast_if_unary(@$, @1, OP_NEAR_ZERO, $test, $yes, $no); }
  ;

IfLE
  : "you" Expr[left] "shall" Expr[right] "not" Expr[yes] "pass" Expr[no]
      { $$ = ast_if_binary(@$, @1, OP_LESS_EQUAL, $left, $right, $yes, $no); }
  ;

LetExpr
  : "bind" Id "to" Expr[value] "in" Expr[body]
      { $$ = ast_bind(@$, $Id, $value, $body); }
  ;

FuncExpr
  : "forge" Id "into" Expr[body]
      { $$ = ast_function(@$, $Id, $body); }
  ;

FuncApplyExpr
  : "wield" Expr[function] "against" Expr[argument]
      { $$ = ast_call(@$, $function, $argument); }
  ;
