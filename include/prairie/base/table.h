/* A hash table from symbols to pointers, in collected memory. A zeroed Table is empty. */
#pragma once

#include "prairie/base/symbol.h"

typedef struct {
    const Symbol *key; /* NULL in a free entry */
    void *value;
} TableEntry;

typedef struct {
    TableEntry *entries;
    size_t count;
    size_t capacity; /* a power of two */
} Table;

void *table_get(const Table *table, const Symbol *key); /* NULL if absent */
void table_set(Table *table, const Symbol *key, void *value);
/* The key with this spelling, or NULL. This is how a name becomes a symbol in the first place. */
const Symbol *table_find_key(const Table *table, const char *bytes, size_t length, size_t hash);
