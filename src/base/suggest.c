#include "prairie/base/suggest.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 40 };

static size_t smaller(size_t first, size_t second) {
    return first < second ? first : second;
}

static bool same_letter(char first, char second) {
    return tolower((unsigned char)first) == tolower((unsigned char)second);
}

/* The fewest letters to insert, delete, replace or swap with a neighbour; case is free.
 * cost[i][j] is that number for the first i letters of one word and the first j of the other. */
static size_t distance(const char *one, size_t rows, const char *other, size_t columns) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + !same_letter(one[i - 1], other[j - 1]);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1]) {
                best = smaller(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

const char *suggest_nearest(const char *typed, Strings candidates) {
    size_t length = strlen(typed);
    size_t allowed = length / 3; /* any two short words are near each other */
    const char *nearest = NULL;
    for (size_t i = 0; i < candidates.count && length <= LONGEST_WORD; i++) {
        const char *candidate = candidates.items[i];
        if (strlen(candidate) > LONGEST_WORD || text_equal(candidate, typed)) {
            continue;
        }
        size_t edits = distance(typed, length, candidate, strlen(candidate));
        if (edits < allowed || (edits == allowed && (!nearest || strcmp(candidate, nearest) < 0))) {
            nearest = candidate;
            allowed = edits;
        }
    }
    return nearest;
}

const char *suggest_ending(const char *typed, Strings candidates) {
    const char *nearest = suggest_nearest(typed, candidates);
    return nearest ? text_format("; did you mean '%s'?", nearest) : "";
}
