/* Interned names. Equal names are one Symbol, so names compare as pointers. */
#pragma once

#include <stddef.h>

typedef struct {
    size_t hash;
    size_t length;
    char text[];
} Symbol;

size_t symbol_hash(const char *bytes, size_t length);
const Symbol *symbol_intern(const char *bytes, size_t length);
const Symbol *symbol_named(const char *string);
const Symbol *symbol_lowered(const Symbol *symbol);
/* The name as an error message shows it: a very long one is cut. */
const char *symbol_shown(const Symbol *symbol);
