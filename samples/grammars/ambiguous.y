/* The expression grammar that everyone writes first. It does not say whether
 * 1 + 2 * 3 is (1 + 2) * 3 or 1 + (2 * 3), nor how 1 + 2 + 3 groups, so bison
 * reports four conflicts and settles each by shifting: everything groups to
 * the right.
 *
 *     prairie grammar ambiguous.y --show conflicts
 *     prairie tree --lang ambiguous.y -e 'NUMBER * NUMBER + NUMBER'
 *
 * There are two cures. layered.y gives each level of precedence a rule of its
 * own. Or keep these rules, and put %left '+' and then %left '*' above them. */

%token NUMBER

%%

expr
  : expr '+' expr
  | expr '*' expr
  | '(' expr ')'
  | NUMBER
  ;
