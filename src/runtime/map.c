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
        return symbol_hash(atom.string->bytes, atom.string->length);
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
bool map_hash(Value key, uint64_t *hash) {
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

/* ---- The index ---- */

static size_t mask_of(const Map *map) {
    return 2 * map->capacity - 1;
}

MapEntry *map_find(const Map *map, Value key, uint64_t hash) {
    size_t mask = mask_of(map);
    for (size_t slot = hash & mask; map->count > 0 && map->index[slot]; slot = (slot + 1) & mask) {
        MapEntry *entry = &map->entries[map->index[slot] - 1];
        if (entry->hash == hash && value_equal(entry->key, key)) {
            return entry;
        }
    }
    return NULL;
}

/* A removed entry's slot is used again, or a key that comes and goes would leave a long trail. */
static void add_entry(Map *map, MapEntry entry) {
    size_t slot = entry.hash & mask_of(map);
    while (map->index[slot] && map->entries[map->index[slot] - 1].key.tag != VALUE_UNSET) {
        slot = (slot + 1) & mask_of(map);
    }
    map->entries[map->used++] = entry;
    map->index[slot] = (uint32_t)map->used;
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
