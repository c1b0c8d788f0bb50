/* The dangling else. In
 *
 *     if TEST then if TEST then OTHER else OTHER
 *
 * the else could belong to either if. On seeing it, the parser can shift it,
 * which gives it to the inner if, or first reduce the inner if, which gives it
 * to the outer. Bison shifts, and that is what nearly every language wants.
 *
 *     prairie grammar dangling-else.y --show conflicts
 *
 * To say so and silence the warning, put %precedence "then" and then
 * %precedence "else" above the rules. */

%token IF "if"  THEN "then"  ELSE "else"  TEST  OTHER

%%

statement
  : "if" TEST "then" statement
  | "if" TEST "then" statement "else" statement
  | OTHER
  ;
