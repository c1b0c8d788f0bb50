/* L4850: a layered grammar. Each level of precedence is a rule of its own, so
 * bison needs no precedence declarations. Where the specification writes x* or
 * x+, a left-recursive rule collects the list; x? is a rule that may be empty. */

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
  ASSIGN "assign"  COND "cond"  DEFCLASS "defclass"  DEFUNC "defunc"
  ELSE "else"  FALSE "false"  FI "fi"  FUNC "func"  IF "if"  LOAD "load"
  METHOD "method"  NEW "new"  THEN "then"  TO "to"  TRUE "true"  VARS "vars"
  WITH "with"

%token
  AND "&&"  OR "||"  NOT "!"  EQUAL "=="  NOTEQUAL "!="
  LESS "<"  LESSEQUAL "<="  GREATER ">"  GREATEREQUAL ">="
  PLUS "+"  MINUS "-"  MULTIPLY "*"  DIVIDE "/"  INVOKE "->"  DOT "."  COMMA ","
  LP "("  RP ")"  LBK "["  RBK "]"  LB "{"  RB "}"

%token <Node *> ID INTNUM FLOATNUM STRING

%nterm <Operator> logOp compOp addOp mulOp
%nterm <Node *>
  items item functionDef optionalIdList idList classDef classVars methods
  methodDef loadFile expressionList expressions expression notExpr compExpr
  addExpr mulExpr factor operand call paramList varRef constant list
  optionalConstantList constantList newExpr ifExpr funcExpr assignExpr condExpr
  condClauses condClause withExpr variableDefs variableDef

%%

program
  : items                           { *tree = ast_program(@$, $items); }
  ;

items
  : %empty                          { $$ = ast_empty(@$); }
  | items item                      { $$ = ast_append($1, $item); }
  ;

item
  : functionDef
  | classDef
  | expression
  | loadFile
  ;

functionDef
  : "defunc" ID "(" optionalIdList[parameters] ")" expressionList[body]
      { $$ = ast_define_function(@$, $ID, $parameters, $body); }
  ;

optionalIdList
  : %empty                          { $$ = ast_empty(@$); }
  | idList
  ;

idList
  : ID
  | idList "," ID                   { $$ = ast_append($1, $ID); }
  ;

classDef
  : "defclass" ID "{" classVars methods "}"
      { $$ = ast_class(@$, $ID, $classVars, $methods); }
  ;

classVars
  : %empty                          { $$ = ast_empty(@$); }
  | "vars" idList                   { $$ = $idList; }
  ;

methods
  : %empty                          { $$ = ast_empty(@$); }
  | methods methodDef               { $$ = ast_append($1, $methodDef); }
  ;

methodDef
  : "method" ID "(" optionalIdList[parameters] ")" expressionList[body]
      { $$ = ast_method(@$, $ID, $parameters, $body); }
  ;

loadFile
  : "load" STRING                   { $$ = ast_load(@$, $STRING); }
  ;

expressionList
  : "{" expressions "}"             { $$ = ast_block(@$, $expressions); }
  ;

expressions
  : expression
  | expressions expression          { $$ = ast_append($1, $expression); }
  ;

expression
  : notExpr
  | expression[left] logOp notExpr[right]
      { $$ = ast_binary(@$, @logOp, $logOp, $left, $right); }
  ;

notExpr
  : compExpr
  | "!" compExpr                    { $$ = ast_unary(@$, @1, OP_NOT, $compExpr); }
  ;

logOp
  : "||"                            { $$ = OP_OR; }
  | "&&"                            { $$ = OP_AND; }
  ;

compExpr
  : addExpr
  | compExpr[left] compOp addExpr[right]
      { $$ = ast_binary(@$, @compOp, $compOp, $left, $right); }
  ;

compOp
  : "=="                            { $$ = OP_EQUAL; }
  | "!="                            { $$ = OP_NOT_EQUAL; }
  | "<"                             { $$ = OP_LESS; }
  | "<="                            { $$ = OP_LESS_EQUAL; }
  | ">"                             { $$ = OP_GREATER; }
  | ">="                            { $$ = OP_GREATER_EQUAL; }
  ;

addExpr
  : mulExpr
  | addExpr[left] addOp mulExpr[right]
      { $$ = ast_binary(@$, @addOp, $addOp, $left, $right); }
  ;

addOp
  : "+"                             { $$ = OP_ADD; }
  | "-"                             { $$ = OP_SUBTRACT; }
  ;

mulExpr
  : factor
  | mulExpr[left] mulOp factor[right]
      { $$ = ast_binary(@$, @mulOp, $mulOp, $left, $right); }
  ;

mulOp
  : "*"                             { $$ = OP_MULTIPLY; }
  | "/"                             { $$ = OP_DIVIDE; }
  ;

factor
  : operand
  | factor[function] call           { $$ = ast_call(@$, $function, $call); }
  ;

operand
  : varRef
  | constant
  | newExpr
  | ifExpr
  | funcExpr
  | assignExpr
  | condExpr
  | withExpr
  | "(" expression ")"              { $$ = $expression; }
  ;

call
  : "->" "(" ")"                    { $$ = ast_empty(@$); }
  | "->" "(" paramList ")"          { $$ = $paramList; }
  ;

paramList
  : expression
  | paramList "," expression        { $$ = ast_append($1, $expression); }
  ;

varRef
  : ID
  | ID[object] "." ID[member]       { $$ = ast_member(@$, $object, $member); }
  ;

constant
  : INTNUM
  | FLOATNUM
  | list
  | STRING
  | "true"                          { $$ = ast_boolean(@$, true); }
  | "false"                         { $$ = ast_boolean(@$, false); }
  ;

list
  : "[" optionalConstantList "]"    { $$ = ast_list(@$, $2); }
  ;

optionalConstantList
  : %empty                          { $$ = ast_empty(@$); }
  | constantList
  ;

constantList
  : constant
  | constantList "," constant       { $$ = ast_append($1, $constant); }
  ;

newExpr
  : "new" ID                        { $$ = ast_new(@$, $ID); }
  ;

ifExpr
  : "if" expression[test] "then" expression[yes] "else" expression[no] "fi"
      { $$ = ast_if(@$, $test, $yes, $no); }
  ;

funcExpr
  : "func" "(" optionalIdList[parameters] ")" expressionList[body]
      { $$ = ast_function(@$, $parameters, $body); }
  ;

assignExpr
  : "assign" expression "to" ID     { $$ = ast_assign(@$, $ID, $expression); }
  ;

condExpr
  : "cond" condClauses              { $$ = ast_cond(@$, $condClauses, NULL); }
  ;

condClauses
  : condClause
  | condClauses condClause          { $$ = ast_append($1, $condClause); }
  ;

condClause
  : "{" expression[test] expression[value] "}"
      { $$ = ast_clause(@$, $test, $value); }
  ;

withExpr
  : "with" "(" variableDefs ")" expressionList[body]
      { $$ = ast_let(@$, $variableDefs, $body); }
  ;

variableDefs
  : %empty                          { $$ = ast_empty(@$); }
  | variableDefs variableDef        { $$ = ast_append($1, $variableDef); }
  ;

variableDef
  : "[" ID expression "]"           { $$ = ast_binding(@$, $ID, $expression); }
  ;
