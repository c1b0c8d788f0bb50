#include "prairie/notation/form.h"

#include "prairie/base/stack.h"
#include "prairie/base/utf8.h"

#include <string.h>

Form *form_of(FormKind kind, Form *first) {
    Form *form = NEW(Form);
    form->kind = kind;
    return first ? form_add(form, first) : form;
}

Form *form_add(Form *form, Form *part) {
    form->span = form->parts.count == 0 ? part->span : form->span;
    form->span.end = part->span.end;
    VECTOR_PUSH(&form->parts, part);
    return form;
}

/* A quote may be a curly one, of several bytes. */
Form *form_symbol(const Lexeme *lexeme, Written written) {
    const char *text = lexeme->text;
    const char *end = text + strlen(text);
    if (written != WRITTEN_BARE) {
        utf8_next(&text, end);
        end -= text - lexeme->text;
    }
    Form *form = NEW(Form);
    *form = (Form){FORM_SYMBOL, lexeme->span, text_copy(text, (size_t)(end - text)),
                   .written = written};
    return form;
}

Form *form_any_number(Form *part) {
    return form_of(FORM_OPTION, form_of(FORM_REPETITION, part));
}

Form *form_with_precedence(Form *sequence, Form *symbol) {
    sequence->precedence = symbol;
    return sequence;
}

static void add_key(Text *key, const Form *form) {
    stack_check_nesting(form->span);
    text_add_format(key, "(%d%d%s\n", (int)form->kind, form->is_terminal,
                    form->name ? form->name : "");
    for (size_t i = 0; i < form->parts.count; i++) {
        add_key(key, form->parts.items[i]);
    }
    text_add(key, ")");
}

const char *form_key(const Form *form) {
    Text key = {0};
    add_key(&key, form);
    return text_string(&key);
}
