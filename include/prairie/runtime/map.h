/* A program's tables. The entries lie in the order in which they were added, and a hash index
 * beside them finds one by its key. */
#pragma once

#include "prairie/runtime/value.h"

typedef struct {
    Value key; /* unset once it is removed */
    Value value;
    uint64_t hash;
} MapEntry;

typedef struct Map {
    MapEntry *entries;
    uint32_t *index; /* twice as long as `capacity`; each holds 0, or an entry's position plus 1 */
    size_t capacity;
    size_t used; /* entries, the removed ones too */
    size_t count;
} Map;

/* Keys that value_equal takes for one have one hash. Returns false for a key with NaN in it. */
bool map_hash(Value key, uint64_t *hash);
/* NULL if there is none. */
MapEntry *map_find(const Map *map, Value key, uint64_t hash);
void map_put(Map *map, MapEntry entry);
void map_remove(Map *map, MapEntry *entry);
/* The keys, or else the values, in their order. */
const Pair *map_column(const Map *map, bool is_of_keys);
