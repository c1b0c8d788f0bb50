/* Lox. The rules have the names that the book's appendix gives them. Where it
 * writes `x*` or `x?`, there is a rule here whose name ends in `s` or starts
 * with `maybe`. */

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
  AND "and"  CLASS "class"  ELSE "else"  FALSE "false"  FOR "for"  FUN "fun"
  IF "if"  NIL "nil"  OR "or"  PRINT "print"  RETURN "return"  SUPER "super"
  THIS "this"  TRUE "true"  VAR "var"  WHILE "while"
  BANG_EQUAL "!="  EQUAL_EQUAL "=="  GREATER_EQUAL ">="  LESS_EQUAL "<="

%token <Node *> IDENTIFIER NUMBER STRING

%nterm <Node *>
  declarations declaration classDecl maybeSuperclass functions funDecl varDecl
  statement exprStmt forStmt forStart ifStmt printStmt returnStmt whileStmt block
  maybeExpression expression assignment logic_or logic_and equality comparison
  term factor unary call primary
  function maybeParameters parameters maybeArguments arguments

/* An else goes with the nearest if. */
%precedence NO_ELSE
%precedence "else"

%%

program
  : declarations                    { *tree = ast_program(@$, $1); }
  ;

/* ---- Declarations ---- */

declarations
  : %empty                          { $$ = ast_empty(@$); }
  | declarations declaration        { $$ = ast_append($1, $2); }
  ;

declaration
  : classDecl
  | funDecl
  | varDecl
  | statement
  ;

classDecl
  : "class" IDENTIFIER[name] maybeSuperclass[parent] '{' functions '}'
      { $$ = ast_declare(@$, $name, ast_open_class(@$, $name, $parent, $functions, "init")); }
  ;

maybeSuperclass
  : %empty                          { $$ = ast_empty(@$); }
  | '<' IDENTIFIER                  { $$ = $2; }
  ;

functions
  : %empty                          { $$ = ast_empty(@$); }
  | functions function              { $$ = ast_append($1, $2); }
  ;

funDecl
  : "fun" function                  { $$ = ast_declare(@$, NULL, $function); }
  ;

varDecl
  : "var" IDENTIFIER ';'            { $$ = ast_declare(@$, $2, NULL); }
  | "var" IDENTIFIER '=' expression ';'
                                    { $$ = ast_declare(@$, $2, $expression); }
  ;

/* ---- Statements ---- */

statement
  : exprStmt
  | forStmt
  | ifStmt
  | printStmt
  | returnStmt
  | whileStmt
  | block
  ;

exprStmt
  : expression ';'
  ;

forStmt
  : "for" '(' forStart maybeExpression[test] ';' maybeExpression[step] ')' statement
      { $$ = ast_for(@$, $forStart, $test, $step, $statement); }
  ;

forStart
  : varDecl
  | exprStmt
  | ';'                             { $$ = ast_empty(@$); }
  ;

ifStmt
  : "if" '(' expression ')' statement %prec NO_ELSE
      { $$ = ast_if(@$, $expression, $statement, ast_empty(@$)); }
  | "if" '(' expression ')' statement[yes] "else" statement[no]
      { $$ = ast_if(@$, $expression, $yes, $no); }
  ;

printStmt
  : "print" expression ';'          { $$ = ast_print_line(@$, $expression); }
  ;

returnStmt
  : "return" maybeExpression ';'    { $$ = ast_return(@$, $2); }
  ;

whileStmt
  : "while" '(' expression ')' statement
                                    { $$ = ast_while(@$, $expression, $statement); }
  ;

block
  : '{' declarations '}'            { $$ = ast_block(@$, $declarations); }
  ;

/* ---- Expressions, loosest first ---- */

maybeExpression
  : %empty                          { $$ = ast_empty(@$); }
  | expression
  ;

expression
  : assignment
  ;

assignment
  : IDENTIFIER '=' assignment       { $$ = ast_assign(@$, $1, $3); }
  | call '.' IDENTIFIER '=' assignment
                                    { $$ = ast_assign(@$, ast_member(@3, $1, $3), $5); }
  | logic_or
  ;

logic_or
  : logic_or "or" logic_and         { $$ = ast_binary(@$, @2, OP_ANY_OR, $1, $3); }
  | logic_and
  ;

logic_and
  : logic_and "and" equality        { $$ = ast_binary(@$, @2, OP_ANY_AND, $1, $3); }
  | equality
  ;

equality
  : equality "!=" comparison        { $$ = ast_binary(@$, @2, OP_ANY_NOT_EQUAL, $1, $3); }
  | equality "==" comparison        { $$ = ast_binary(@$, @2, OP_ANY_EQUAL, $1, $3); }
  | comparison
  ;

comparison
  : comparison '>' term             { $$ = ast_binary(@$, @2, OP_GREATER, $1, $3); }
  | comparison ">=" term            { $$ = ast_binary(@$, @2, OP_GREATER_EQUAL, $1, $3); }
  | comparison '<' term             { $$ = ast_binary(@$, @2, OP_LESS, $1, $3); }
  | comparison "<=" term            { $$ = ast_binary(@$, @2, OP_LESS_EQUAL, $1, $3); }
  | term
  ;

term
  : term '-' factor                 { $$ = ast_binary(@$, @2, OP_SUBTRACT, $1, $3); }
  | term '+' factor                 { $$ = ast_binary(@$, @2, OP_ANY_ADD, $1, $3); }
  | factor
  ;

factor
  : factor '/' unary                { $$ = ast_binary(@$, @2, OP_DIVIDE, $1, $3); }
  | factor '*' unary                { $$ = ast_binary(@$, @2, OP_MULTIPLY, $1, $3); }
  | unary
  ;

unary
  : '!' unary                       { $$ = ast_unary(@$, @1, OP_NOT, $2); }
  | '-' unary                       { $$ = ast_unary(@$, @1, OP_NEGATE, $2); }
  | call
  ;

call
  : call '(' maybeArguments ')'     { $$ = ast_call(@$, $1, $3); }
  | call '.' IDENTIFIER             { $$ = ast_member(@$, $1, $3); }
  | primary
  ;

primary
  : "true"                          { $$ = ast_boolean(@$, true); }
  | "false"                         { $$ = ast_boolean(@$, false); }
  | "nil"                           { $$ = ast_nothing(@$); }
  | "this"                          { $$ = ast_this(@$); }
  | NUMBER
  | STRING
  | IDENTIFIER
  | '(' expression ')'              { $$ = $expression; }
  | "super" '.' IDENTIFIER          { $$ = ast_super(@$, $IDENTIFIER); }
  ;

/* ---- Rules that several others use ---- */

function
  : IDENTIFIER '(' maybeParameters ')' block
                                    { $$ = ast_procedure(@$, $1, $3, $block); }
  ;

maybeParameters
  : %empty                          { $$ = ast_empty(@$); }
  | parameters
  ;

parameters
  : IDENTIFIER
  | parameters ',' IDENTIFIER       { $$ = ast_append($1, $3); }
  ;

maybeArguments
  : %empty                          { $$ = ast_empty(@$); }
  | arguments
  ;

arguments
  : expression
  | arguments ',' expression        { $$ = ast_append($1, $3); }
  ;
