/* Exact integers. One that fits in 64 bits is always held that way; GMP works on the others. */
#pragma once

#include "prairie/base/text.h"
#include "prairie/runtime/operator.h"
#include "prairie/runtime/value.h"

/* The two that can pass LIMIT_INTEGER_BITS return an unset value when they would. */
Value integer_parse(const char *digits); /* decimal, with an optional sign */
Value integer_arithmetic(Operator operation, Value left, Value right); /* no zero divisor */

int integer_compare(Value left, Value right); /* below, at or above 0 */
double integer_to_float(Value integer);       /* the nearest */
Value integer_from_float(double finite);      /* truncated */
void integer_write(Text *text, Value integer);
