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
    uint32_t *index; /* twice as long as `capacity`; each is 0, or has an entry's position plus 1 */
    size_t capacity;
    size_t used; /* entries, the removed ones too */
    size_t count;
} Map;

/* Keys that value_equal takes for one have one hash. Returns false for a key with NaN in it. */
bool map_hash(Value key, uint64_t *hash);
/* Another hash, that mixes every bit and is the same in each release, since `seed` depends on it.
 */
bool map_hash_evenly(Value key, uint64_t *hash);
/* NULL if there is none. */
MapEntry *map_find(const Map *map, Value key, uint64_t hash);
void map_put(Map *map, MapEntry entry);
void map_remove(Map *map, MapEntry *entry);
/* The keys, or else the values, in their order. */
const Pair *map_column(const Map *map, bool is_of_keys);
