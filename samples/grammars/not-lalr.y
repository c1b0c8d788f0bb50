/* A grammar that is LR(1) but not LALR(1). It has four sentences and no
 * ambiguity: whether NAME is a row or a column depends on the bracket before it
 * and the mark after it, together.
 *
 * Canonical LR(1) has one state for "NAME after '('" and another for "NAME
 * after '['". They hold the same items with opposite lookaheads, so LALR merges
 * them, forgets the bracket, and has two reduce/reduce conflicts. The earlier
 * rule wins both, and the parser turns down two good sentences.
 *
 *     prairie trace --lang not-lalr.y -e '[ NAME !'
 *     prairie trace --lang not-lalr.y -e '[ NAME !' --lr ielr
 *
 * The cure is one line: %define lr.type ielr */

%token NAME

%%

query
  : '(' row '!'
  | '(' column '?'
  | '[' row '?'
  | '[' column '!'
  ;

row    : NAME ;
column : NAME ;
