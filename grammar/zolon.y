/* Zolon: statements, and expressions in layers of precedence. The rules and
 * tokens have the names that the language's report gives them. */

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
  PLUS MINUS ASTERISK FSLASH BSLASH LPAREN RPAREN LBRACKET RBRACKET
  COMMA CARET COLON BAR SEMICOLON MAP BIND
  EQUALS NEQUALS LESS LEQUALS GREATER GEQUALS
  BTRUE BFALSE NOT AND OR IMPORT

%token <Node *> IDENTIFIER NUMBER PATH

%nterm <Node *>
  statements statement binding import expression logical equality comparison
  addition multiplication unary primary function function-body subdomain-list
  subdomain function-application

%%

program
  : statements                      { *tree = ast_program(@$, $statements); }
  ;

statements
  : %empty                          { $$ = ast_empty(@$); }
  | statements statement SEMICOLON  { $$ = ast_append($1, $statement); }
  ;

statement
  : binding
  | import
  | expression
  ;

binding
  : IDENTIFIER BIND expression      { $$ = ast_define(@$, $IDENTIFIER, $expression); }
  ;

import
  : IMPORT PATH                     { $$ = ast_import(@$, $PATH); }
  ;

expression
  : logical
  ;

logical
  : equality
  | logical AND equality            { $$ = ast_binary(@$, @2, OP_STRICT_AND, $1, $3); }
  | logical OR equality             { $$ = ast_binary(@$, @2, OP_STRICT_OR, $1, $3); }
  ;

equality
  : comparison
  | equality EQUALS comparison      { $$ = ast_binary(@$, @2, OP_EQUAL, $1, $3); }
  | equality NEQUALS comparison     { $$ = ast_binary(@$, @2, OP_NOT_EQUAL, $1, $3); }
  ;

comparison
  : addition
  | comparison LESS addition        { $$ = ast_binary(@$, @2, OP_LESS, $1, $3); }
  | comparison GREATER addition     { $$ = ast_binary(@$, @2, OP_GREATER, $1, $3); }
  | comparison LEQUALS addition     { $$ = ast_binary(@$, @2, OP_LESS_EQUAL, $1, $3); }
  | comparison GEQUALS addition     { $$ = ast_binary(@$, @2, OP_GREATER_EQUAL, $1, $3); }
  ;

addition
  : multiplication
  | addition PLUS multiplication    { $$ = ast_binary(@$, @2, OP_ADD, $1, $3); }
  | addition MINUS multiplication   { $$ = ast_binary(@$, @2, OP_SUBTRACT, $1, $3); }
  ;

multiplication
  : unary
  | multiplication ASTERISK unary   { $$ = ast_binary(@$, @2, OP_MULTIPLY, $1, $3); }
  | multiplication FSLASH unary     { $$ = ast_binary(@$, @2, OP_DIVIDE, $1, $3); }
  ;

unary
  : NOT unary                       { $$ = ast_unary(@$, @1, OP_NOT, $2); }
  | MINUS unary                     { $$ = ast_unary(@$, @1, OP_NEGATE, $2); }
  | primary
  ;

/* The report also lists `function` here. function-application already derives
 * it, and the second route costs 17 reduce/reduce conflicts. */
primary
  : NUMBER
  | BTRUE                           { $$ = ast_boolean(@$, true); }
  | BFALSE                          { $$ = ast_boolean(@$, false); }
  | function-application
  | LPAREN expression RPAREN        { $$ = $expression; }
  ;

function
  : IDENTIFIER
  | BSLASH IDENTIFIER MAP LBRACKET function-body[body] RBRACKET
      { $$ = ast_function(@$, $IDENTIFIER, $body); }
  ;

function-body
  : expression
  | BAR subdomain-list[cases] expression[default]
      { $$ = ast_cond(@$, $cases, $default); }
  ;

subdomain-list
  : subdomain
  | subdomain-list subdomain        { $$ = ast_append($1, $subdomain); }
  ;

subdomain
  : expression[test] COLON expression[value] BAR
      { $$ = ast_clause(@$, $test, $value); }
  ;

function-application
  : function
  | function-application[applied] LPAREN expression[argument] RPAREN
      { $$ = ast_call(@$, $applied, $argument); }
  | LPAREN expression[applied] RPAREN LPAREN expression[argument] RPAREN
      { $$ = ast_call(@$, $applied, $argument); }
  ;
