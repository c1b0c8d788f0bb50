/* A program's tables. The entries lie in the order in which they were added, and a hash index
 * beside them finds one by its key. */
#pragma once

#include "prairie/runtime/value.h"

/* A large table's time goes into fetching memory, so a key's hash shares a word with the tags. */
typedef struct {
    uint64_t tag : 8; /* unset once it is removed */
    uint64_t value_tag : 8;
    uint64_t hash : 48;
    int64_t word;
} MapKey;

typedef struct {
    MapKey key;
    int64_t value_word;
} MapEntry;

typedef struct Map {
    MapEntry *entries;
    uint32_t *index; /* twice as long as `capacity`; each is 0, or has an entry's position plus 1 */
    size_t capacity;
    size_t used; /* entries, the removed ones too */
    size_t count;
} Map;

/* Keys that value_equal takes for one have one hash. One with NaN in it comes back unset. */
MapKey map_key(Value key);
/* A hash that mixes every bit and is the same in each release, since `seed` depends on it. Returns
 * false for a key with NaN in it. */
bool map_hash_evenly(Value key, uint64_t *hash);

/* Unset if there is no such key. */
Value map_get(const Map *map, MapKey key);
void map_put(Map *map, MapKey key, Value value);
void map_remove(Map *map, MapKey key);

static inline Value map_key_of(const MapEntry *entry) {
    return (Value){entry->key.tag, .integer = entry->key.word};
}

static inline Value map_value_of(const MapEntry *entry) {
    return (Value){entry->key.value_tag, .integer = entry->value_word};
}

/* The keys, or else the values, in their order. */
const Pair *map_column(const Map *map, bool is_of_keys);
