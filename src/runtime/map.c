#include "prairie/runtime/map.h"

#include "prairie/base/random.h"
#include "prairie/base/stack.h"
#include "prairie/runtime/integer.h"
#include "prairie/runtime/number.h"

#include <math.h>
#include <string.h>

/* ---- Hashing ---- */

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

/* An integer is its own hash, with the bits that there is no room for mixed in. */
MapKey map_key(Value key) {
    Value number = key.tag == VALUE_FLOAT ? number_as_integer(key) : key;
    uint64_t hash = (uint64_t)number.integer;
    if (number.tag == VALUE_INTEGER) {
        hash += (hash >> 48) * RANDOM_GOLDEN;
    } else if (key.tag == VALUE_STRING) {
        hash = random_scramble(value_string_hash(key.string));
    } else if (!map_hash_evenly(key, &hash)) {
        return (MapKey){0};
    }
    return (MapKey){key.tag, .hash = hash, key.integer};
}

/* ---- The index ----
 *
 * A position needs only the low bits of its slot. The others hold some of the hash, so that a
 * search seldom has to fetch an entry that is not the one sought. */

static uint32_t mask_of(const Map *map) {
    return (uint32_t)(2 * map->capacity - 1);
}

/* Integers that lie near each other are often used together. So a search starts at the hash itself
 * and steps by this, which is the same for a whole run: it stays together wherever it has to go. */
static uint32_t spread_of(MapKey key) {
    enum { RUN = 1024 };
    return (uint32_t)(((uint64_t)key.hash / RUN * RANDOM_GOLDEN) >> 32);
}

static uint32_t slot_after(const Map *map, uint32_t slot, MapKey key) {
    return (slot + (spread_of(key) | 1)) & mask_of(map);
}

/* The entry that the slot leads to, unless its hash is seen to be another. */
ALWAYS_INLINE MapEntry *candidate_at(const Map *map, uint32_t slot, MapKey key) {
    uint32_t position = map->index[slot] ^ (spread_of(key) & ~mask_of(map));
    return position <= mask_of(map) ? &map->entries[position - 1] : NULL;
}

ALWAYS_INLINE bool has_key(const MapEntry *entry, MapKey key) {
    Value own = map_key_of(entry);
    Value sought = {key.tag, .integer = key.word};
    if (own.tag == sought.tag && own.tag == VALUE_INTEGER) {
        return own.integer == sought.integer;
    }
    return entry->key.hash == key.hash && (own.tag == sought.tag && own.tag == VALUE_STRING
                                               ? value_string_equal(own.string, sought.string)
                                               : value_equal(own, sought));
}

ALWAYS_INLINE MapEntry *find(const Map *map, MapKey key) {
    for (uint32_t slot = key.hash & mask_of(map); map->count > 0 && map->index[slot];
         slot = slot_after(map, slot, key)) {
        MapEntry *entry = candidate_at(map, slot, key);
        if (entry && has_key(entry, key)) {
            return entry;
        }
    }
    return NULL;
}

Value map_get(const Map *map, MapKey key) {
    const MapEntry *entry = find(map, key);
    return entry ? map_value_of(entry) : (Value){0};
}

/* A removed entry's slot is used again, or a key that comes and goes would leave a long trail. */
ALWAYS_INLINE MapEntry *add_entry(Map *map, MapKey key) {
    uint32_t slot = key.hash & mask_of(map);
    for (; map->index[slot]; slot = slot_after(map, slot, key)) {
        const MapEntry *there = candidate_at(map, slot, key);
        if (there && there->key.tag == VALUE_UNSET) {
            break;
        }
    }
    MapEntry *entry = &map->entries[map->used++];
    entry->key = key;
    map->index[slot] = (spread_of(key) & ~mask_of(map)) | (uint32_t)map->used;
    map->count++;
    return entry;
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
        __builtin_prefetch(
            &fresh.index[map->entries[i + AHEAD < map->used ? i + AHEAD : i].key.hash &
                         mask_of(&fresh)]);
        if (map->entries[i].key.tag != VALUE_UNSET) {
            *add_entry(&fresh, map->entries[i].key) = map->entries[i];
        }
    }
    *map = fresh;
}

void map_put(Map *map, MapKey key, Value value) {
    MapEntry *entry = find(map, key);
    if (!entry && map->used == map->capacity) {
        rebuild(map);
    }
    entry = entry ? entry : add_entry(map, key);
    entry->key.value_tag = value.tag;
    entry->value_word = value.integer;
}

void map_remove(Map *map, MapKey key) {
    enum { MOST_REMOVED_FOR_EACH = 8 };
    MapEntry *entry = find(map, key);
    if (!entry) {
        return;
    }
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
            list = value_pair(is_of_keys ? map_key_of(entry) : map_value_of(entry), list);
        }
    }
    return list;
}
