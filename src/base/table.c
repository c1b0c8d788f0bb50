/* Open addressing: an entry lives at its hash, or in the next free place after it. */
#include "prairie/base/table.h"

#include "prairie/base/memory.h"

#include <string.h>

static TableEntry *find_entry(const Table *table, const Symbol *key) {
    size_t mask = table->capacity - 1;
    size_t index = key->hash & mask;
    while (table->entries[index].key && table->entries[index].key != key) {
        index = (index + 1) & mask;
    }
    return &table->entries[index];
}

static void grow(Table *table) {
    Table larger = {.count = table->count, .capacity = table->capacity ? 2 * table->capacity : 8};
    larger.entries = NEW_ARRAY(TableEntry, larger.capacity);
    for (size_t i = 0; i < table->capacity; i++) {
        if (table->entries[i].key) {
            *find_entry(&larger, table->entries[i].key) = table->entries[i];
        }
    }
    *table = larger;
}

void *table_get(const Table *table, const Symbol *key) {
    return table->count > 0 ? find_entry(table, key)->value : NULL;
}

void table_set(Table *table, const Symbol *key, void *value) {
    if (2 * table->count >= table->capacity) {
        grow(table);
    }
    TableEntry *entry = find_entry(table, key);
    table->count += !entry->key;
    *entry = (TableEntry){key, value};
}

const Symbol *table_find_key(const Table *table, const char *bytes, size_t length, size_t hash) {
    size_t mask = table->capacity - 1;
    for (size_t i = hash & mask; table->count > 0 && table->entries[i].key; i = (i + 1) & mask) {
        const Symbol *key = table->entries[i].key;
        if (key->hash == hash && key->length == length && memcmp(key->text, bytes, length) == 0) {
            return key;
        }
    }
    return NULL;
}
