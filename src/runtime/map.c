#include "prairie/runtime/map.h"

#include "prairie/base/random.h"
#include "prairie/base/stack.h"
#include "prairie/runtime/integer.h"
#include "prairie/runtime/number.h"

#include <math.h>
#include <string.h>

/* ---- Hashing ---- */

/* Integers that lie near each other are often used together, so the low half, which chooses the
 * first slot to try, is the integer itself. The high half chooses where to go from there. */
static uint64_t hash_of_integer(int64_t integer) {
    enum { RUN = 1024 };
    return (random_scramble((uint64_t)integer / RUN) << 32) | (uint32_t)integer;
}

static uint64_t hash_of_atom(Value atom) {
    atom = number_as_integer(atom);
    size_t length = 0;
    switch (atom.tag) {
    case VALUE_STRING:
        return value_string_hash(atom.string);
    case VALUE_BIG_INTEGER: {
        const void *magnitude = integer_magnitude(atom, &length);
        return symbol_hash(magnitude, length);
    }
    case VALUE_METHOD:
        return (uintptr_t)atom.method->receiver.pointer;
    default:
        return (uint64_t)atom.integer + atom.tag;
    }
}

/* Lists can nest deeper than any stack, so the tails still to hash wait in a vector. */
NEVER_INLINE bool map_hash_evenly(Value key, uint64_t *hash) {
    VECTOR(const Pair *) tails = {0};
    const Pair *rest = NULL;
    for (*hash = 0; !stack_interrupted(); key = rest->first, rest = rest->rest) {
        if (key.tag == VALUE_FLOAT && isnan(key.real)) {
            return false;
        }
        if (key.tag == VALUE_LIST && rest) {
            VECTOR_PUSH(&tails, rest);
        }
        *hash =
            random_scramble(*hash + (key.tag == VALUE_LIST ? tails.count + 1 : hash_of_atom(key)));
        rest = key.tag == VALUE_LIST ? key.list : rest;
        if (!rest && tails.count == 0) {
            break;
        }
        rest = rest ? rest : tails.items[--tails.count];
    }
    return true;
}

bool map_hash(Value key, uint64_t *hash) {
    key = key.tag == VALUE_FLOAT ? number_as_integer(key) : key;
    if (key.tag != VALUE_INTEGER && key.tag != VALUE_STRING) {
        return map_hash_evenly(key, hash);
    }
    *hash = key.tag == VALUE_INTEGER ? hash_of_integer(key.integer)
                                     : random_scramble(value_string_hash(key.string));
    return true;
}

/* ---- The index ----
 *
 * A position needs only the low bits of its slot. The others hold some of the hash, so that a
 * search seldom has to fetch an entry that is not the one sought. */

static uint32_t mask_of(const Map *map) {
    return (uint32_t)(2 * map->capacity - 1);
}

/* The step is the same for a whole run, which so stays together even where its place is taken. */
static uint32_t slot_after(const Map *map, uint32_t slot, uint64_t hash) {
    return (slot + ((uint32_t)(hash >> 32) | 1)) & mask_of(map);
}

/* The entry that the slot leads to, unless its hash is seen to be another. */
ALWAYS_INLINE MapEntry *candidate_at(const Map *map, uint32_t slot, uint64_t hash) {
    uint32_t position = map->index[slot] ^ ((uint32_t)(hash >> 32) & ~mask_of(map));
    return position <= mask_of(map) ? &map->entries[position - 1] : NULL;
}

ALWAYS_INLINE bool is_same_key(Value first, Value second) {
    if (first.tag == second.tag && first.tag == VALUE_INTEGER) {
        return first.integer == second.integer;
    }
    return first.tag == second.tag && first.tag == VALUE_STRING
               ? value_string_equal(first.string, second.string)
               : value_equal(first, second);
}

MapEntry *map_find(const Map *map, Value key, uint64_t hash) {
    for (uint32_t slot = hash & mask_of(map); map->count > 0 && map->index[slot];
         slot = slot_after(map, slot, hash)) {
        MapEntry *entry = candidate_at(map, slot, hash);
        if (entry && entry->hash == hash && is_same_key(entry->key, key)) {
            return entry;
        }
    }
    return NULL;
}

/* A removed entry's slot is used again, or a key that comes and goes would leave a long trail. */
static void add_entry(Map *map, MapEntry entry) {
    uint32_t slot = entry.hash & mask_of(map);
    for (; map->index[slot]; slot = slot_after(map, slot, entry.hash)) {
        const MapEntry *there = candidate_at(map, slot, entry.hash);
        if (there && there->key.tag == VALUE_UNSET) {
            break;
        }
    }
    map->entries[map->used++] = entry;
    map->index[slot] = ((uint32_t)(entry.hash >> 32) & ~mask_of(map)) | (uint32_t)map->used;
    map->count++;
}

/* The table changes only once there is memory for all of it. */
static void rebuild(Map *map) {
    Map fresh = {.capacity = 4};
    while (fresh.capacity < map->count + map->count / 2 + 1) {
        fresh.capacity *= 2;
    }
    size_t index_bytes = 2 * fresh.capacity * sizeof *fresh.index;
    fresh.entries = NEW_ARRAY(MapEntry, fresh.capacity);
    fresh.index = memset(memory_allocate_bytes(index_bytes), 0, index_bytes);
    for (size_t i = 0; i < map->used; i++) {
        enum { AHEAD = 16 };
        __builtin_prefetch(&fresh.index[map->entries[i + AHEAD < map->used ? i + AHEAD : i].hash &
                                        mask_of(&fresh)]);
        if (map->entries[i].key.tag != VALUE_UNSET) {
            add_entry(&fresh, map->entries[i]);
        }
    }
    *map = fresh;
}

void map_put(Map *map, MapEntry entry) {
    MapEntry *old = map_find(map, entry.key, entry.hash);
    if (old) {
        old->value = entry.value;
        return;
    }
    if (map->used == map->capacity) {
        rebuild(map);
    }
    add_entry(map, entry);
}

void map_remove(Map *map, MapEntry *entry) {
    enum { MOST_REMOVED_FOR_EACH = 8 };
    *entry = (MapEntry){0};
    if (map->used > MOST_REMOVED_FOR_EACH * map->count--) {
        rebuild(map);
    }
}

const Pair *map_column(const Map *map, bool is_of_keys) {
    const Pair *list = NULL;
    for (size_t i = map->used; i-- > 0;) {
        const MapEntry *entry = &map->entries[i];
        if (entry->key.tag != VALUE_UNSET) {
            list = value_pair(is_of_keys ? entry->key : entry->value, list);
        }
    }
    return list;
}
