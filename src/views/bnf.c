#include "prairie/base/utf8.h"
#include "prairie/views/export.h"

#include <string.h>

/* In a file with no spaces, a word with a one-letter nonterminal in it would be taken apart. */
static bool spells_nonterminal(const Plain *plain, const char *word) {
    for (size_t i = 0; i < plain->rules.count; i++) {
        const char *name = plain->rules.items[i].left->name;
        if (utf8_count(name, strcspn(name, "'")) == 1 && strstr(word, name)) {
            return true;
        }
    }
    return false;
}

static bool has_spaces(const Plain *plain) {
    for (size_t i = 0; i < plain->rules.count; i++) {
        for (size_t j = 0; j < plain->rules.items[i].rights.count; j++) {
            if (plain->rules.items[i].rights.items[j].symbols.count > 1) {
                return true;
            }
        }
    }
    return false;
}

static const char *written(const Plain *plain, const PlainSymbol *symbol) {
    if (!symbol->spelling) {
        return strchr(symbol->name, ' ') || strpbrk(symbol->name, "!#%&()*+,/:;=?[]^{}~\"")
                   ? text_format("<%s>", symbol->name)
                   : symbol->name;
    }
    const PlainSymbol *namesake = table_get(&plain->symbols, symbol_named(symbol->spelling));
    bool is_own = text_equal(text_safe(symbol->spelling), symbol->spelling) &&
                  (!namesake || !namesake->spelling || namesake == symbol);
    const char *text = is_own ? symbol->spelling : symbol->name;
    const char *angle = strchr(text, '<');
    bool is_plain = text == symbol->name || text_equal(text, symbol->name);
    is_plain &= !strpbrk(text, " \"") && text[0] != '\'' &&
                (!strchr(text, '|') || text_equal(text, "||")) &&
                (!angle ||
                 (angle == text && text[strspn(text, "<=>-")] == '\0' && strspn(text, "<") != 3)) &&
                !textbook_means_nothing(text) && !text_equal(text, "%prec") &&
                (has_spaces(plain) || !spells_nonterminal(plain, text));
    return is_plain ? text : text_format(strchr(text, '"') ? "'%s'" : "\"%s\"", text);
}

static const char *right_text(const Plain *plain, Right right) {
    Strings words = {0};
    for (size_t i = 0; i < right.symbols.count; i++) {
        VECTOR_PUSH(&words, written(plain, right.symbols.items[i]));
    }
    const char *text = words.count > 0 ? text_join(words, " ") : "ε";
    return right.precedence ? text_format("%s %%prec %s", text, written(plain, right.precedence))
                            : text;
}

Text export_bnf(const Plain *plain) {
    enum { WIDEST_LINE = 80, WIDEST_ALIGNED = 24 };
    Text text = {0};
    for (size_t i = 0; i < plain->steps.count; i++) {
        text_add_format(&text, "# %s\n", text_safe(plain->steps.items[i]));
    }
    for (size_t i = 0; i < plain->levels.count; i++) {
        text_add_format(&text, "%s %s\n", plain->levels.items[i].declaration,
                        right_text(plain, plain->levels.items[i].tokens));
    }
    text_add(&text, text.length > 0 ? "\n" : "");
    size_t width = 0;
    for (size_t i = 0; i < plain->rules.count; i++) {
        size_t own = utf8_width(written(plain, plain->rules.items[i].left));
        width = own > width && own <= WIDEST_ALIGNED ? own : width;
    }
    for (const PlainRule *rule = plain->rules.items; rule != VECTOR_END(&plain->rules); rule++) {
        Strings rights = {0};
        for (size_t i = 0; i < rule->rights.count; i++) {
            VECTOR_PUSH(&rights, right_text(plain, rule->rights.items[i]));
        }
        const char *left = written(plain, rule->left);
        bool fits = width + utf8_width(text_join(rights, " | ")) < WIDEST_LINE;
        text_add_format(
            &text, "%s%*s -> %s\n", left,
            (int)(width > utf8_width(left) ? width - utf8_width(left) : 0), "",
            text_join(rights, fits ? " | " : text_format("\n%*s| ", (int)width + 2, "")));
    }
    return text;
}
