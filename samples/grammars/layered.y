/* The same sentences as ambiguous.y, but each has only one tree. A term cannot
 * hold a bare '+', so '*' binds tighter; each rule recurs on its left, so both
 * operators group to the left.
 *
 *     prairie grammar layered.y --show table
 *     prairie compare ambiguous.y layered.y
 */

%token NUMBER

%%

expr
  : expr '+' term
  | term
  ;

term
  : term '*' factor
  | factor
  ;

factor
  : '(' expr ')'
  | NUMBER
  ;
