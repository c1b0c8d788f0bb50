#include "prairie/web/desk.h"

#include "prairie/base/decode.h"
#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"

#include <errno.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

const char *const desk_roles[ROLES] = {"scanner", "grammar", "program"};

/* ---- Opening ---- */

typedef struct {
    Desk *desk;
    Grammar *grammar;
} Opening;

static void read_grammar(void *context) {
    Opening *opening = context;
    opening->grammar = grammar_read(opening->desk->language);
    if (opening->grammar->language) {
        syntax_automaton(opening->grammar->language->syntax); /* once, for every job to inherit */
    } else if (!opening->grammar->fork) {
        grammar_build(opening->grammar, NULL, opening->desk->scanner_option);
    }
}

/* With no tables there is no search, but the scanner may be the one beside the grammar. */
static const char *scanner_of_project(const Desk *desk, const Grammar *grammar) {
    if (grammar->scanner) {
        return grammar->scanner->source->name;
    }
    const char *named =
        desk->scanner_option
            ? desk->scanner_option
            : file_beside(desk->language, text_format("%s.l", file_stem(desk->language)));
    return !grammar->automaton && file_exists(named) ? named : NULL;
}

static void find_files(Desk *desk, const Grammar *grammar) {
    if (!grammar || grammar->book) { /* only a textbook's can be too broken to read at all */
        desk->kind = "textbook";
        desk->files[ROLE_GRAMMAR].path = desk->language;
    } else if (grammar->language || grammar->fork) {
        const Source *sources[] = {grammar->scanner->source, grammar->file->source};
        desk->kind = grammar->fork ? "fork" : "built-in";
        for (FileRole role = 0; role < ROLE_PROGRAM; role++) {
            desk->files[role] = (OpenFile){sources[role]->name, sources[role]->text.bytes};
        }
    } else {
        desk->kind = "bison";
        desk->files[ROLE_GRAMMAR].path = desk->language;
        desk->files[ROLE_SCANNER].path = scanner_of_project(desk, grammar);
        desk->scanner_option =
            desk->files[ROLE_SCANNER].path ? desk->files[ROLE_SCANNER].path : desk->scanner_option;
    }
}

Desk desk_open(const char *language, const char *program, const char *scanner) {
    Desk desk = {language, .scanner_option = scanner};
    Opening opening = {.desk = &desk};
    Escape failure;
    if (!escape_try(read_grammar, &opening, &failure) &&
        (failure.status != STATUS_ERROR || (!opening.grammar && file_is_folder(language)))) {
        escape_with(failure);
    }
    find_files(&desk, opening.grammar);
    desk.files[ROLE_PROGRAM] =
        program ? (OpenFile){.path = program} : desk_first_program(opening.grammar);
    for (FileRole role = 0; role < ROLES; role++) {
        const char *path = desk.files[role].path;
        if (path && !desk_is_read_only(&desk, role) && file_exists(path) &&
            source_require(path)->text.length > LIMIT_REQUEST_BYTES / (2 * (size_t)ROLES)) {
            escape_usage("'%s' is too large for the workbench", path);
        }
    }
    return desk;
}

bool desk_is_read_only(const Desk *desk, FileRole role) {
    return role != ROLE_PROGRAM && text_equal(desk->kind, "built-in");
}

/* ---- What is on disk ---- */

typedef struct {
    Text bytes;
    const char *version;
} Stored;

static Stored stored_as(const Desk *desk, FileRole role) {
    const OpenFile *file = &desk->files[role];
    Text bytes = {0};
    if (desk_is_read_only(desk, role) || !file_read(file->path, LIMIT_SOURCE_BYTES, &bytes)) {
        text_add(&bytes, file->text ? file->text : "");
        return (Stored){bytes, "absent"};
    }
    return (Stored){bytes, text_format("%zx", symbol_hash(text_string(&bytes), bytes.length))};
}

/* Line ends stay as they are, for the page to keep. */
static json_t *stored_json(Stored stored) {
    const char *bytes = text_string(&stored.bytes);
    size_t mark = text_starts_with(bytes, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
    Text text = {(char *)bytes + mark, .length = stored.bytes.length - mark};
    if (!utf8_is_valid(bytes, stored.bytes.length) ||
        decode_wide_encoding(bytes, stored.bytes.length)) {
        text = decode_text(bytes, stored.bytes.length);
    }
    return json_pack("{so ss}", "text", json_of_bytes(text.bytes, text.length), "version",
                     stored.version);
}

json_t *desk_state(const Desk *desk) {
    json_t *files = json_object();
    Strings places = text_split(file_real_path("."), "");
    for (FileRole role = 0; role < ROLES; role++) {
        const char *path = desk->files[role].path;
        if (path) {
            json_t *file = stored_json(stored_as(desk, role));
            json_object_set_new(file, "name", json_of_text(path));
            json_object_set_new(file, "read_only", json_boolean(desk_is_read_only(desk, role)));
            json_object_set_new(files, desk_roles[role], file);
            VECTOR_PUSH(&places, path);
        }
    }
    return json_pack("{so so? ss? so so}", "id", json_of_text(text_join(places, " ")), "language",
                     desk->language ? json_of_text(desk->language) : NULL, "kind", desk->kind,
                     "files", files, "starts", desk_starts());
}

/* ---- Saving ---- */

/* For each role, the version on disk that the page was last told it could not overwrite. */
static const char *clashes[ROLES];

static FileRole writable_role(const Desk *desk, const char *name) {
    for (FileRole role = 0; name && role < ROLES; role++) {
        if (text_equal(name, desk_roles[role]) && desk->files[role].path &&
            !desk_is_read_only(desk, role)) {
            return role;
        }
    }
    escape_usage("no file that can be saved is open in that role");
}

static void write_or_escape(const char *path, Text bytes) {
    if (!file_replace(file_real_path(path), text_string(&bytes), bytes.length)) {
        escape_usage("cannot write '%s': %s", path, file_problem(errno));
    }
}

void desk_save(const Desk *desk, Exchange *exchange, const json_t *request) {
    FileRole role = writable_role(desk, json_string_value(json_object_get(request, "role")));
    const json_t *text = json_object_get(request, "text");
    const char *version = json_string_value(json_object_get(request, "version"));
    if (!json_is_string(text) || !version) {
        escape_usage("saving needs a text, and the version that it began from");
    }
    const char *path = desk->files[role].path;
    Stored stored = stored_as(desk, role);
    if (!text_equal(version, stored.version)) {
        clashes[role] = stored.version;
        json_t *refusal = stored_json(stored);
        json_object_set_new(refusal, "error",
                            json_of_text(text_format("%s has changed on disk", path)));
        http_answer(exchange, HTTP_CONFLICT, refusal);
        return;
    }
    const char *kept = NULL;
    if (clashes[role] && text_equal(clashes[role], version) && file_exists(path)) {
        kept = desk_unused_name(path, ".theirs");
        write_or_escape(kept, stored.bytes);
    }
    Text bytes = {0};
    text_add(&bytes,
             text_starts_with(text_string(&stored.bytes), BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "");
    text_add_bytes(&bytes, json_string_value(text), json_string_length(text));
    write_or_escape(path, bytes);
    clashes[role] = NULL;
    http_answer(exchange, HTTP_OK,
                json_pack("{ss so*}", "version", stored_as(desk, role).version, "kept",
                          kept ? json_of_text(kept) : NULL));
}
