/* What the fuzzers do with one input. The tests replay kept inputs through the same code. */
#pragma once

#include <stddef.h>

/* `target` is "decode", "report" or a language. Returns the promise that was broken, or NULL. */
const char *fuzz_try(const char *target, const char *bytes, size_t length);
