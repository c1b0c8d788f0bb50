%code requires {
#include "prairie/grammar.h"
}

%code {
#include "prairie/tree.h"

static Node *assignment(Span at, Node *target, Node *value) {
    if (node_is(target, "name") || node_is(target, "index") || node_is(target, "member")) {
        return ast_assign(at, target, value);
    }
    prairie_error(node_place(target), "'%s' cannot be assigned to", prairie_text(node_place(target)));
    return value;
}
}

%define api.pure full
%define api.value.type union
%define api.location.type {Span}
%define parse.trace
%locations
%parse-param {Node **tree}
%param {void *scanner}

%token AND "and" BREAK "break" CATCH "catch" CLASS "class" CONST "const" CONTINUE "continue"
%token ELSE "else" FINALLY "finally" FN "fn" FOR "for" IF "if" IMPORT "import" IN "in" LET "let"
%token NEW "new" NULL_ "null" OF "of" OR "or" PRINT "print" REC "rec" RETURN "return"
%token SUPER "super" THIS "this" THROW "throw" TRY "try" TYPE "type" WHILE "while"
%token EQUAL "==" NOT_EQUAL "!=" LESS_EQUAL "<=" GREATER_EQUAL ">=" BOTH "&&" INCREMENT "++"
%token POWER "**"
%token <Node *> NAME LITERAL
%nterm <Node *> statements statement block otherwise cleanup variable start function parent members
%nterm <Node *> typed names expression optional list expressions entries fields

%right '='
%left "or"
%left "and" "&&"
%nonassoc "==" "!=" '<' "<=" '>' ">="
%left '+' '-'
%left '*' '/' '%' "**"
%precedence '!'
%precedence '(' '[' '.' "++"

%%

program: statements { *tree = ast_program(@$, $1); };

statements
  : %empty { $$ = ast_empty(@$); }
  | statements statement { $$ = ast_append($1, $2); }
  ;

statement
  : variable
  | "const" NAME '=' expression ';' { $$ = ast_constant(@$, $2, $4); }
  | "type" NAME '=' names ';' { $$ = ast_note(@$, "type", $2, $4); }
  | "fn" function { $$ = ast_declare(@$, NULL, $2); }
  | "class" NAME parent '{' members '}'
      { $$ = ast_declare(@$, NULL, ast_open_class(@$, $2, $3, $5, "Make")); }
  | "rec" '{' statements '}' { $$ = ast_recursive(@$, $3); }
  | "print" list ';' { $$ = ast_print_line(@$, $2); }
  | "import" LITERAL ';' { $$ = ast_import(@$, $2); }
  | "if" expression block otherwise { $$ = ast_if(@$, $2, $3, $4); }
  | "while" expression block { $$ = ast_while(@$, $2, $3); }
  | "for" '(' start optional ';' optional ')' block { $$ = ast_for(@$, $3, $4, $6, $8); }
  | "for" NAME "in" expression block { $$ = ast_for_each(@$, $2, $4, $5); }
  | "break" ';' { $$ = ast_break(@$); }
  | "continue" ';' { $$ = ast_continue(@$); }
  | "return" optional ';' { $$ = ast_return(@$, $2); }
  | "throw" expression ';' { $$ = ast_throw(@$, $2); }
  | "try" block "catch" NAME block cleanup { $$ = ast_try(@$, $2, $4, $5, $6); }
  | "try" block "finally" block { $$ = ast_try(@$, $2, NULL, NULL, $4); }
  | block
  | expression ';'
  ;

block: '{' statements '}' { $$ = ast_block(@$, $2); };
otherwise: %empty { $$ = ast_empty(@$); } | "else" block { $$ = $2; };
cleanup: %empty { $$ = ast_empty(@$); } | "finally" block { $$ = $2; };
start: variable | optional ';';
parent: %empty { $$ = ast_empty(@$); } | '<' NAME { $$ = $2; };
function: NAME '(' names ')' block { $$ = ast_procedure(@$, $1, $3, $5); };
typed: %empty { $$ = ast_empty(@$); } | ':' NAME { $$ = ast_note(@$, "type", $2, NULL); };

variable
  : "let" NAME typed ';' { $$ = ast_annotate(ast_declare(@$, $2, NULL), $3); }
  | "let" NAME typed '=' expression ';' { $$ = ast_annotate(ast_declare(@$, $2, $5), $3); }
  ;

members
  : %empty { $$ = ast_empty(@$); }
  | members function { $$ = ast_append($1, $2); }
  | members variable { $$ = ast_append($1, $2); }
  ;

names
  : %empty { $$ = ast_empty(@$); }
  | names NAME typed { $$ = ast_append($1, ast_annotate($2, $3)); }
  | names ','
  ;

optional: %empty { $$ = ast_empty(@$); } | expression;
list: %empty { $$ = ast_empty(@$); } | expressions;
expressions: expression | expressions ',' expression { $$ = ast_append($1, $3); };

entries
  : %empty { $$ = ast_empty(@$); }
  | entries expression ':' expression ';' { $$ = ast_append($1, ast_entry(@2, $2, $4)); }
  ;

fields
  : %empty { $$ = ast_empty(@$); }
  | fields NAME ':' expression ';' { $$ = ast_append($1, ast_binding(@2, $2, $4)); }
  ;

expression
  : NAME
  | LITERAL
  | "null" { $$ = ast_nothing(@$); }
  | "this" { $$ = ast_this(@$); }
  | "super" '.' NAME { $$ = ast_super(@$, $3); }
  | "new" NAME { $$ = ast_new(@$, $2); }
  | '(' expression ')' { $$ = $2; }
  | '[' list ']' { $$ = ast_array_of(@$, $2); }
  | '[' expression "of" expression ']' { $$ = ast_filled_array(@$, $2, $4); }
  | '@' '[' list ']' { $$ = ast_list(@$, $3); }
  | '@' '{' entries '}' { $$ = ast_table(@$, $3); }
  | '$' '{' fields '}' { $$ = ast_record(@$, $3); }
  | '&' '(' names ')' block { $$ = ast_function(@$, $3, $5); }
  | '&' block { $$ = $2; }
  | '|' expression '|' { $$ = ast_unary(@$, @1, OP_LENGTH, $2); }
  | '!' expression { $$ = ast_unary(@$, @1, OP_NOT, $2); }
  | '-' expression %prec '!' { $$ = ast_unary(@$, @1, OP_NEGATE, $2); }
  | expression "++" { $$ = ast_increment(@$, @2, OP_ADD, $1); }
  | expression '(' list ')' { $$ = ast_call(@$, $1, $3); }
  | expression '[' expression ']' { $$ = ast_index(@$, $1, $3); }
  | expression '.' NAME { $$ = ast_member(@$, $1, $3); }
  | expression '=' expression { $$ = assignment(@$, $1, $3); }
  | expression "**" expression { $$ = ast_call_named(@2, "**", ast_append($1, $3)); }
  | expression '*' expression { $$ = ast_binary(@$, @2, OP_MULTIPLY, $1, $3); }
  | expression '/' expression { $$ = ast_binary(@$, @2, OP_DIVIDE, $1, $3); }
  | expression '%' expression { $$ = ast_binary(@$, @2, OP_MODULO, $1, $3); }
  | expression '+' expression { $$ = ast_binary(@$, @2, OP_ANY_ADD, $1, $3); }
  | expression '-' expression { $$ = ast_binary(@$, @2, OP_SUBTRACT, $1, $3); }
  | expression "==" expression { $$ = ast_binary(@$, @2, OP_ANY_EQUAL, $1, $3); }
  | expression "!=" expression { $$ = ast_binary(@$, @2, OP_ANY_NOT_EQUAL, $1, $3); }
  | expression '<' expression { $$ = ast_binary(@$, @2, OP_ANY_LESS, $1, $3); }
  | expression "<=" expression { $$ = ast_binary(@$, @2, OP_ANY_LESS_EQUAL, $1, $3); }
  | expression '>' expression { $$ = ast_binary(@$, @2, OP_ANY_GREATER, $1, $3); }
  | expression ">=" expression { $$ = ast_binary(@$, @2, OP_ANY_GREATER_EQUAL, $1, $3); }
  | expression "and" expression { $$ = ast_binary(@$, @2, OP_ANY_AND, $1, $3); }
  | expression "or" expression { $$ = ast_binary(@$, @2, OP_ANY_OR, $1, $3); }
  | expression "&&" expression { $$ = ast_binary(@$, @2, OP_AND, $1, $3); }
  ;
