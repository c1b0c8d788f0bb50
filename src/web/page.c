/* Fills in the template in page/. All that comes from the program travels as JSON, and the script
 * only ever puts it in the document as text. */
#include "prairie/web/page.h"

#include "prairie/base/embed.h"
#include "prairie/views/json.h"

EMBED_FILE(page_template, "src/web/page/page.html");
EMBED_FILE(page_style, GENERATED_FOLDER "/page.css");
EMBED_FILE(page_script, GENERATED_FOLDER "/page.js");

static json_t *errors_json(Diagnostics errors, const Source *source) {
    json_t *array = json_array();
    for (size_t i = 0; i < errors.count; i++) {
        const Diagnostic *error = errors.items[i];
        Span place = error->place.source == source ? error->place : (Span){(Source *)source, 0, 0};
        Position position = span_position(place);
        json_array_append_new(array,
                              json_pack("{so sb si si si si}", "message",
                                        json_of_text(text_safe(error->message)), "warning",
                                        error->is_warning, "line", position.line, "column",
                                        position.column, "start", place.start, "end", place.end));
    }
    return array;
}

static json_t *page_data(const Parsing *parsing, const char *language, const Tree *ast,
                         Diagnostics errors) {
    const Automaton *automaton = parsing->automaton;
    bool *is_visited = NEW_ARRAY(bool, automaton->states.count);
    for (size_t i = 0; i < parsing->trace.steps.count; i++) {
        is_visited[parsing->trace.steps.items[i].stack->state] = true;
    }
    const Source *source = parsing->source;
    return json_pack(
        "{so so so so so so so? so}", "name", json_of_text(source->name), "language",
        json_of_text(language), "source", json_of_bytes(source->text.bytes, source->text.length),
        "grammar", json_of_grammar(automaton, is_visited), "tokens",
        json_of_tokens(automaton, parsing->tokens, true), "steps", json_of_trace(parsing), "ast",
        ast ? json_of_ast(ast, true) : NULL, "errors", errors_json(errors, source));
}

/* In a script element only '<' can start anything, and in JSON it can only be within a string. */
static const char *safe_in_script(json_t *value) {
    Text json = {0};
    json_write(&json, value, false);
    return text_replace(text_string(&json), "<", "\\u003c");
}

Text page_write(const Parsing *parsing, const char *language, const Tree *ast, Diagnostics errors) {
    const char *html = text_replace(page_template, "/*{{style}}*/", page_style);
    html = text_replace(html, "/*{{script}}*/", page_script);
    /* Last, so that nothing in a program can be taken for a blank to fill. */
    html = text_replace(html, "\"{{data}}\"",
                        safe_in_script(page_data(parsing, language, ast, errors)));
    Text page = {0};
    text_add(&page, html);
    return page;
}
