/* For a fork's built-in functions: making values and taking them apart. Forks are written against
 * it, so whatever is here stays. docs/fork-code.md is its reference page.
 *
 * A function that is given the wrong kind of value does not return. The program gets a run-time
 * error at the call, as from prairie_fail. */
#pragma once

#include "prairie/grammar.h"
#include "prairie/runtime/words.h"

typedef Value (*PrairieFunction)(const Value *arguments, size_t count);

#pragma GCC visibility push(default)

/* Yours to define. It runs before each program, and once for a whole REPL. */
void fork_start(void); /* NOLINT(readability-redundant-declaration): as in tree.h */
/* Within that: makes a built-in function. `most` is -1 if it takes any number of arguments. */
void prairie_define(const char *name, PrairieFunction function, int fewest, int most);

Value prairie_nothing(void);
Value prairie_boolean(bool truth);
Value prairie_integer(long long integer);
Value prairie_float(double number);
Value prairie_string(const char *text);
Value prairie_array(const Value *elements, size_t count);
Value prairie_table(void);

/* "nothing", "boolean", "character", "integer", "float", "string", "list", "array", "table",
 * "record", "object", "class" or "function" */
const char *prairie_kind(Value value);
bool prairie_to_boolean(Value value); /* as a test would take it */
long long prairie_to_integer(Value value);
double prairie_to_float(Value value);
const char *prairie_to_string(Value value);
const char *prairie_show(Value value); /* any value, as it would be printed */

/* For strings, lists, arrays and tables. A string also serves as the key of a record's field. */
size_t prairie_length(Value collection);
Value prairie_get(Value collection, Value key);
void prairie_set(Value collection, Value key, Value value);

Value prairie_call(Value function, const Value *arguments, size_t count);
__attribute__((format(printf, 1, 2))) _Noreturn void prairie_fail(const char *format, ...);

/* The value of a node whose kind is "literal", and otherwise nothing. */
Value node_value(const Node *node);

#pragma GCC visibility pop
