#include "prairie/views/latex.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/base/stack.h"
#include "prairie/base/utf8.h"

#include <string.h>

/* ---- Text ---- */

static const char *mathematics_for(uint32_t character) {
    static const char signs[] = "ε ϵ → ⇒ • … › ′ × ÷ ≤ ≥ ≠ ∧ ∨ ¬ ↑ ← α β γ δ ζ η θ ι κ λ μ ν ξ π ρ "
                                "σ τ υ φ χ ψ ω Γ Δ Θ Λ Π Σ Φ Ψ Ω";
    static const char commands[] =
        "varepsilon epsilon rightarrow Rightarrow bullet ldots rangle prime times div leq geq neq "
        "wedge vee neg "
        "uparrow leftarrow alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho "
        "sigma tau upsilon "
        "varphi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega";
    enum { SUBSCRIPT_ZERO = 0x2080, PRIME = 0x2032 };
    if (character - SUBSCRIPT_ZERO < 10 || character == PRIME) {
        return character == PRIME ? "'" : text_format("_%u", character - SUBSCRIPT_ZERO);
    }
    size_t index = 0;
    for (const char *next = signs; *next; next += *next == ' ', index++) {
        if (utf8_next(&next, signs + sizeof signs) == character) {
            return text_format("\\%s", text_split(commands, " ").items[index]);
        }
    }
    return NULL;
}

/* The typewriter font has all of ASCII in its own places, so \symbol gives any of it as plain text.
 * Beyond that, pdflatex stops at a character that it has no font for, so those are spelled out. */
static const char *escaped(const char *string) {
    Text text = {0};
    string = text_safe(string);
    for (const char *end = string + strlen(string); string < end;) {
        uint32_t character = utf8_next(&string, end);
        bool is_accented =
            character >= 0xC0 && character <= 0xFF && !strchr("\xD0\xDE\xF0\xFE", (int)character);
        if (character >= 0x80 && mathematics_for(character)) {
            text_add_format(&text, "$%s$", mathematics_for(character));
        } else if (character >= 0x80 && !is_accented) {
            text_add_format(&text, "U+%04X", character);
        } else if (character < 0x80 && strchr("\\{}_^~$&#%`[]", (int)character)) {
            text_add_format(&text, "\\symbol{%u}", character);
        } else {
            text_add_character(&text, character);
        }
    }
    return text_string(&text);
}

static Text document(const char *packages, Text body) {
    Text text = {0};
    text_add_format(&text,
                    "\\documentclass[border=6pt]{standalone}\n%s\\begin{document}\n{"
                    "\\ttfamily\\frenchspacing\n%s}\n\\end{document}\n",
                    packages, text_string(&body));
    return text;
}

/* ---- Views ---- */

/* TeX cannot measure anything longer than about five metres. */
static void refuse_above(size_t count, const char *things) {
    if (count > LIMIT_LATEX_ROWS) {
        escape_error(NOWHERE, "this has %zu %s, and the limit for LaTeX is %d", count, things,
                     LIMIT_LATEX_ROWS);
    }
}

/* A row starts with a brace, or the \\ before it would take a * for its own. */
Text latex_of_grid(Grid grid) {
    refuse_above(grid.count, "rows");
    Text body = {0};
    text_add(&body, "\\begin{tabular}{l|");
    text_add_repeated(&body, "l", grid.items[0].count - 1);
    text_add(&body, "}\n");
    for (size_t i = 0; i < grid.count; i++) {
        for (size_t j = 0; j < grid.items[i].count; j++) {
            text_add_format(&body, j == 0 ? "{%s}" : " & %s", escaped(grid.items[i].items[j]));
        }
        text_add(&body, i == 0 ? " \\\\ \\hline\n" : " \\\\\n");
    }
    text_add(&body, "\\end{tabular}");
    return document("", body);
}

Text latex_of_derivation(Derivation derivation) {
    refuse_above(derivation.count, "steps");
    Text body = {0};
    text_add(&body, "\\begin{tabular}{rl}\n");
    for (const SententialForm *form = derivation.items; form != VECTOR_END(&derivation); form++) {
        text_add(&body, form > derivation.items ? "$\\Rightarrow$ &" : " &");
        for (size_t i = 0; i <= form->symbols.count; i++) {
            bool starts = form->has_mark && i == form->mark_start;
            bool is_empty = starts ? form->mark_end == i : form->symbols.count == 0;
            text_add(&body, starts ? " \\underline{" : " ");
            text_add(&body, !is_empty ? "" : starts ? "$\\varepsilon$} " : "$\\varepsilon$");
            text_add(&body, i < form->symbols.count ? escaped(form->symbols.items[i]) : "");
            text_add(&body,
                     form->has_mark && i + 1 == form->mark_end && i >= form->mark_start ? "}" : "");
        }
        text_add(&body, "\\\\\n");
    }
    text_add(&body, "\\end{tabular}");
    return document("", body);
}

static void add_tree(Text *body, const Tree *tree, size_t depth) {
    stack_check_nesting(tree->span);
    const char *caption = tree_caption(tree);
    text_add_format(body, "%*s[{%s%s%s}", (int)depth, "", escaped(tree_heading(tree)),
                    caption[0] ? " " : "", escaped(caption));
    for (size_t i = 0; i < tree->children.count; i++) {
        text_add(body, "\n");
        add_tree(body, tree->children.items[i], depth + 1);
    }
    text_add(body, "]");
}

Text latex_of_trees(Trees trees) {
    Text body = {0};
    for (size_t i = 0; i < trees.count; i++) {
        refuse_above(tree_size(trees.items[i]), "nodes in a tree");
        text_add(&body, i > 0 ? "\n\\qquad\n\\begin{forest}\n" : "\\begin{forest}\n");
        add_tree(&body, trees.items[i], 0);
        text_add(&body, "\n\\end{forest}");
    }
    return document("\\usepackage{forest}\n", body);
}
