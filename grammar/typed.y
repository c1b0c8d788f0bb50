/* Typed: an ambiguous grammar made definite by precedence declarations, which
 * settle both the operators and the dangling else.
 *
 * The rules keep the course's names. Its Optionalfinal and Returntype are
 * written out where they were used, and its lists are left-recursive here, so
 * that the parser has seen past `Type id` before it chooses field or method. */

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
  CLASS "class"  FINAL "final"  VOID "void"  INT "int"  CHAR "char"  BOOL "bool"
  FLOAT "float"  IF "if"  ELSE "else"  WHILE "while"  READ "read"  PRINT "print"
  PRINTLINE "printline"  RETURN "return"  TRUE "true"  FALSE "false"

%token
  TIMES "*"  DIVIDE "/"  PLUS "+"  MINUS "-"  NOT "~"  OR "||"  AND "&&"
  LESS "<"  GREATER ">"  LESSEQUAL "<="  GREATEREQUAL ">="  EQUAL "=="
  NOTEQUAL "<>"  ASSIGN "="  INCREMENT "++"  DECREMENT "--"
  QUESTION "?"  COLON ":"  SEMICOLON ";"  COMMA ","
  LPAREN "("  RPAREN ")"  LBRACKET "["  RBRACKET "]"  LBRACE "{"  RBRACE "}"

%token <Node *> id intlit floatlit charlit strlit

%nterm <Type> Type
%nterm <Node *>
  Memberdecls Fielddecls Methoddecls Fielddecl Optionalexpr Methoddecl Body
  Argdecls ArgdeclList Argdecl Stmts Stmt OptionalElse Name Args Readlist
  Printlist Printlinelist Expr

/* The dangling else: shifting "else" outranks ending the if without one. */
%precedence NO_ELSE
%precedence "else"

/* Operators, loosest first */
%left "||"
%left "&&"
%left "==" "<>"
%left "<" ">" "<=" ">="
%left "+" "-"
%left "*" "/"
%precedence UNARY

%%

Program
  : "class" id "{" Memberdecls "}"  { *tree = ast_module(@$, $id, $Memberdecls); }
  ;

Memberdecls
  : Fielddecls
  | Fielddecls Methoddecls          { $$ = ast_append($Fielddecls, $Methoddecls); }
  ;

Fielddecls
  : %empty                          { $$ = ast_empty(@$); }
  | Fielddecls Fielddecl            { $$ = ast_append($1, $Fielddecl); }
  ;

Methoddecls
  : Methoddecl
  | Methoddecls Methoddecl          { $$ = ast_append($1, $Methoddecl); }
  ;

Fielddecl
  : Type id Optionalexpr ";"        { $$ = ast_variable(@$, $Type, $id, $Optionalexpr); }
  | "final" Type id Optionalexpr ";"
                                    { $$ = ast_final(@$, $Type, $id, $Optionalexpr); }
  | Type id "[" intlit "]" ";"      { $$ = ast_array(@$, $Type, $id, $intlit); }
  ;

Optionalexpr
  : "=" Expr                        { $$ = $Expr; }
  | %empty                          { $$ = ast_empty(@$); }
  ;

Methoddecl
  : Type id "(" Argdecls ")" Body
      { $$ = ast_typed_method(@$, $Type, $id, $Argdecls, $Body); }
  | "void" id "(" Argdecls ")" Body
      { $$ = ast_typed_method(@$, TYPE_VOID, $id, $Argdecls, $Body); }
  ;

Body
  : "{" Fielddecls Stmts "}" Optionalsemi
      { $$ = ast_scope(@$, $Fielddecls, $Stmts); }
  ;

Optionalsemi
  : ";"
  | %empty
  ;

Type
  : "int"                           { $$ = TYPE_INT; }
  | "char"                          { $$ = TYPE_CHAR; }
  | "bool"                          { $$ = TYPE_BOOL; }
  | "float"                         { $$ = TYPE_FLOAT; }
  ;

Argdecls
  : ArgdeclList
  | %empty                          { $$ = ast_empty(@$); }
  ;

ArgdeclList
  : ArgdeclList "," Argdecl         { $$ = ast_append($1, $Argdecl); }
  | Argdecl
  ;

Argdecl
  : Type id                         { $$ = ast_parameter(@$, $Type, $id); }
  | Type id "[" "]"                 { $$ = ast_parameter(@$, $Type | TYPE_ARRAY, $id); }
  ;

Stmts
  : Stmts Stmt                      { $$ = ast_append($1, $Stmt); }
  | %empty                          { $$ = ast_empty(@$); }
  ;

Stmt
  : "if" "(" Expr ")" Stmt[yes] OptionalElse[no]
                                    { $$ = ast_if(@$, $Expr, $yes, $no); }
  | "while" "(" Expr ")" Stmt[body] { $$ = ast_while(@$, $Expr, $body); }
  | Name "=" Expr ";"               { $$ = ast_assign(@$, $Name, $Expr); }
  | "read" "(" Readlist ")" ";"     { $$ = ast_read(@$, $Readlist); }
  | "print" "(" Printlist ")" ";"   { $$ = ast_print(@$, $Printlist); }
  | "printline" "(" Printlinelist ")" ";"
                                    { $$ = ast_print_line(@$, $Printlinelist); }
  | id "(" ")" ";"                  { $$ = ast_plain_call(@$, $id); }
  | id "(" Args ")" ";"             { $$ = ast_call(@$, $id, $Args); }
  | "return" ";"                    { $$ = ast_return(@$, NULL); }
  | "return" Expr ";"               { $$ = ast_return(@$, $Expr); }
  | Name "++" ";"                   { $$ = ast_increment(@$, @2, OP_ADD, $Name); }
  | Name "--" ";"                   { $$ = ast_increment(@$, @2, OP_SUBTRACT, $Name); }
  | Body
  ;

OptionalElse
  : "else" Stmt                     { $$ = $Stmt; }
  | %empty %prec NO_ELSE            { $$ = ast_empty(@$); }
  ;

Name
  : id
  | id "[" Expr "]"                 { $$ = ast_index(@$, $id, $Expr); }
  ;

Args
  : Args "," Expr                   { $$ = ast_append($1, $Expr); }
  | Expr
  ;

Readlist
  : Readlist "," Name               { $$ = ast_append($1, $Name); }
  | Name
  ;

Printlist
  : Printlist "," Expr              { $$ = ast_append($1, $Expr); }
  | Expr
  ;

Printlinelist
  : Printlist
  | %empty                          { $$ = ast_empty(@$); }
  ;

Expr
  : Name
  | id "(" ")"                      { $$ = ast_plain_call(@$, $id); }
  | id "(" Args ")"                 { $$ = ast_call(@$, $id, $Args); }
  | intlit
  | charlit
  | strlit
  | floatlit
  | "true"                          { $$ = ast_boolean(@$, true); }
  | "false"                         { $$ = ast_boolean(@$, false); }
  | "(" Expr ")"                    { $$ = $2; }
  | "~" Expr %prec UNARY            { $$ = ast_unary(@$, @1, OP_NOT, $2); }
  | "-" Expr %prec UNARY            { $$ = ast_unary(@$, @1, OP_NEGATE, $2); }
  | "+" Expr %prec UNARY            { $$ = ast_unary(@$, @1, OP_PLUS, $2); }
  | "(" Type ")" Expr %prec UNARY   { $$ = ast_cast(@$, $Type, $4); }
  | Expr "*" Expr                   { $$ = ast_binary(@$, @2, OP_MULTIPLY, $1, $3); }
  | Expr "/" Expr                   { $$ = ast_binary(@$, @2, OP_DIVIDE, $1, $3); }
  | Expr "+" Expr                   { $$ = ast_binary(@$, @2, OP_ADD, $1, $3); }
  | Expr "-" Expr                   { $$ = ast_binary(@$, @2, OP_SUBTRACT, $1, $3); }
  | Expr "<" Expr                   { $$ = ast_binary(@$, @2, OP_LESS, $1, $3); }
  | Expr ">" Expr                   { $$ = ast_binary(@$, @2, OP_GREATER, $1, $3); }
  | Expr "<=" Expr                  { $$ = ast_binary(@$, @2, OP_LESS_EQUAL, $1, $3); }
  | Expr ">=" Expr                  { $$ = ast_binary(@$, @2, OP_GREATER_EQUAL, $1, $3); }
  | Expr "==" Expr                  { $$ = ast_binary(@$, @2, OP_EQUAL, $1, $3); }
  | Expr "<>" Expr                  { $$ = ast_binary(@$, @2, OP_NOT_EQUAL, $1, $3); }
  | Expr "||" Expr                  { $$ = ast_binary(@$, @2, OP_OR, $1, $3); }
  | Expr "&&" Expr                  { $$ = ast_binary(@$, @2, OP_AND, $1, $3); }
  | "(" Expr "?" Expr ":" Expr ")"  { $$ = ast_if(@$, $2, $4, $6); }
  ;
