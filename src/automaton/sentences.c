#include "prairie/automaton/sentences.h"

#include "prairie/base/random.h"

/* Longer than any sentence worth making, and small enough to add up safely. */
#define UNDERIVABLE ((size_t)1 << 20)

static size_t shortest_from(const Sentences *sentences, const Rule *rule, size_t start) {
    size_t length = 0;
    for (size_t i = start; i < rule->right.count; i++) {
        length += sentences->shortest[rule->right.items[i]];
    }
    return length < UNDERIVABLE ? length : UNDERIVABLE;
}

static size_t growing_symbols(const Sentences *sentences, const Rule *rule, size_t start) {
    size_t count = 0;
    for (size_t i = start; i < rule->right.count; i++) {
        count += sentences->can_grow[rule->right.items[i]];
    }
    return count;
}

static void find_shortest(Sentences *sentences) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < sentences->automaton->rules.count; i++) {
            const Rule *rule = &sentences->automaton->rules.items[i];
            if (shortest_from(sentences, rule, 0) < sentences->shortest[rule->left]) {
                sentences->shortest[rule->left] = shortest_from(sentences, rule, 0);
                sentences->shortest_rule[rule->left] = (int)i;
                changed = true;
            }
        }
    }
}

static void find_growth(Sentences *sentences) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < sentences->automaton->rules.count; i++) {
            const Rule *rule = &sentences->automaton->rules.items[i];
            size_t length = shortest_from(sentences, rule, 0);
            if (length < UNDERIVABLE && !sentences->can_grow[rule->left] &&
                (length > sentences->shortest[rule->left] || growing_symbols(sentences, rule, 0))) {
                changed = sentences->can_grow[rule->left] = true;
            }
        }
    }
}

Sentences sentences_prepare(const Automaton *automaton, const bool *is_usable) {
    size_t count = automaton->symbols.count;
    Sentences sentences = {automaton, NEW_ARRAY(size_t, count), NEW_ARRAY(int, count),
                           NEW_ARRAY(bool, count), NEW_ARRAY(Integers, count)};
    for (int symbol = 0; symbol < (int)count; symbol++) {
        bool is_token = automaton_is_token(automaton, symbol) && (!is_usable || is_usable[symbol]);
        sentences.shortest[symbol] = symbol == SYMBOL_END ? 0 : is_token ? 1 : UNDERIVABLE;
    }
    find_shortest(&sentences);
    find_growth(&sentences);
    for (size_t i = 0; i < automaton->rules.count; i++) {
        const Rule *rule = &automaton->rules.items[i];
        if (shortest_from(&sentences, rule, 0) < UNDERIVABLE) {
            VECTOR_PUSH(&sentences.rules[rule->left], (int)i);
        }
    }
    return sentences;
}

bool sentences_exist(const Sentences *sentences) {
    return sentences->shortest[sentences->automaton->rules.items[0].left] < UNDERIVABLE;
}

/* ---- Random sentences ---- */

size_t sentences_random_below(uint64_t *seed, size_t bound) {
    return random_next(seed) % bound;
}

/* Rules that can use up the budget are favoured. So are single-child rules, or else the loosest
 * operators of a layered grammar would spend it all before anything else had a turn. */
static size_t weight_of(const Sentences *sentences, const Rule *rule, size_t budget) {
    enum { MUCH_TO_SPARE = 3, FAVOURED = 20 };
    size_t length = shortest_from(sentences, rule, 0);
    if (length > budget) {
        return 0;
    }
    if (!growing_symbols(sentences, rule, 0)) {
        return budget - length < MUCH_TO_SPARE ? FAVOURED : 1;
    }
    return rule->right.count == 1 ? 3 * FAVOURED : FAVOURED;
}

static int choose_rule(const Sentences *sentences, int symbol, size_t budget, uint64_t *seed) {
    int chosen = sentences->shortest_rule[symbol];
    size_t total = 0;
    for (size_t i = 0; seed && i < sentences->rules[symbol].count; i++) {
        int rule = sentences->rules[symbol].items[i];
        size_t weight = weight_of(sentences, &sentences->automaton->rules.items[rule], budget);
        total += weight;
        chosen = weight > 0 && sentences_random_below(seed, total) < weight ? rule : chosen;
    }
    return chosen;
}

/* With no seed, the derivation is the shortest. */
static void derive(const Sentences *sentences, int symbol, size_t budget, uint64_t *seed, int depth,
                   Integers *tokens) {
    enum { DEEPEST_FREE_CHOICE = 2000 };
    if (automaton_is_terminal(sentences->automaton, symbol)) {
        if (symbol != SYMBOL_END) {
            VECTOR_PUSH(tokens, symbol);
        }
        return;
    }
    seed = depth < DEEPEST_FREE_CHOICE && budget > 0 ? seed : NULL;
    const Rule *rule =
        &sentences->automaton->rules.items[choose_rule(sentences, symbol, budget, seed)];
    size_t goal = tokens->count + budget;
    for (size_t i = 0; i < rule->right.count; i++) {
        int part = rule->right.items[i];
        size_t needed = tokens->count + shortest_from(sentences, rule, i);
        size_t spare = goal > needed && sentences->can_grow[part] ? goal - needed : 0;
        size_t sharers = growing_symbols(sentences, rule, i);
        if (seed && sharers > 1) {
            spare = sentences_random_below(seed, 2 * spare / sharers + 1);
        }
        derive(sentences, part, sentences->shortest[part] + spare, seed, depth + 1, tokens);
    }
}

void sentences_add_shortest(const Sentences *sentences, int symbol, Integers *tokens) {
    if (sentences->shortest[symbol] < UNDERIVABLE) {
        derive(sentences, symbol, 0, NULL, 0, tokens);
    } else {
        VECTOR_PUSH(tokens, symbol);
    }
}

Integers sentences_random(const Sentences *sentences, size_t size, uint64_t *seed) {
    Integers tokens = {0};
    derive(sentences, sentences->automaton->rules.items[0].left, size, seed, 0, &tokens);
    return tokens;
}

/* ---- The shortest way to finish ---- */

/* A stack that finishing some items would lead to. */
typedef struct Way {
    int state;
    const Stack *below;
    size_t length;
    const struct Way *from;
    const Item *finished;
    bool is_explored;
} Way;

typedef VECTOR(Way *) Ways;

static void offer(Ways *ways, Way offered) {
    for (size_t i = 0; i < ways->count; i++) {
        Way *known = ways->items[i];
        if (known->state == offered.state && known->below == offered.below) {
            *known = offered.length < known->length ? offered : *known;
            return;
        }
    }
    Way *added = NEW(Way);
    *added = offered;
    VECTOR_PUSH(ways, added);
}

/* Each kernel item is a rule under way. Finishing it pops what it has seen and takes a GOTO. */
static void explore(const Sentences *sentences, Way *way, Ways *ways) {
    const Automaton *automaton = sentences->automaton;
    const State *state = &automaton->states.items[way->state];
    way->is_explored = true;
    for (size_t i = 0; i < state->items.count; i++) {
        const Item *item = &state->items.items[i];
        bool is_start_rule = item->rule < automaton_first_own_rule(automaton);
        if (item->dot == 0 && !is_start_rule) {
            continue;
        }
        const Rule *rule = &automaton->rules.items[item->rule];
        const Stack *below = is_start_rule ? NULL : way->below;
        for (int popped = 1; below && popped < item->dot; popped++) {
            below = below->below;
        }
        int next =
            below ? automaton_entry(&automaton->states.items[below->state], rule->left).target : -1;
        size_t length = way->length + shortest_from(sentences, rule, (size_t)item->dot);
        offer(ways, (Way){next, below, length, way, item, false});
    }
}

static void add_way(const Sentences *sentences, const Way *way, Integers *tokens) {
    if (way->from) {
        add_way(sentences, way->from, tokens);
        const Rule *rule = &sentences->automaton->rules.items[way->finished->rule];
        for (size_t i = (size_t)way->finished->dot; i < rule->right.count; i++) {
            derive(sentences, rule->right.items[i], 0, NULL, 0, tokens);
        }
    }
}

/* Dijkstra's shortest path, to the way that has finished rule 0 and so has no state. */
bool sentences_complete(const Sentences *sentences, const Stack *stack, Integers *tokens) {
    Ways ways = {0};
    offer(&ways, (Way){.state = stack->state, .below = stack->below});
    for (;;) {
        Way *nearest = NULL;
        for (size_t i = 0; i < ways.count; i++) {
            Way *way = ways.items[i];
            nearest =
                !way->is_explored && (!nearest || way->length < nearest->length) ? way : nearest;
        }
        if (!nearest || nearest->length >= UNDERIVABLE) {
            return false;
        }
        if (nearest->state < 0) {
            add_way(sentences, nearest, tokens);
            return true;
        }
        explore(sentences, nearest, &ways);
    }
}
