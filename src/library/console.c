/* The standard streams and the command line, which even a restricted program has. */
#include "prairie/base/input.h"
#include "prairie/base/output.h"
#include "prairie/library/library.h"

#include <string.h>

static Text line_of_arguments(const Call *call) {
    Text text = {0};
    builtin_add_arguments(&text, call, " ");
    text_add(&text, "\n");
    return text;
}

static Value print(const Call *call) {
    Text text = line_of_arguments(call);
    output_text(&text);
    return NOTHING;
}

static Value write_values(const Call *call) {
    Text text = {0};
    builtin_add_arguments(&text, call, "");
    output_text(&text);
    return NOTHING;
}

static Value print_error(const Call *call) {
    Text text = line_of_arguments(call);
    output_flush();
    fwrite(text.bytes, 1, text.length, stderr);
    return NOTHING;
}

static Value read_line(const Call *call) {
    Text line = {0};
    bool got_one = input_line(&line);
    builtin_check_stop(call);
    return got_one ? builtin_string_of(line) : value_boolean(false);
}

static Value read_all(const Call *call) {
    Text rest = {0};
    while (input_available(&rest)) {
        builtin_check_stop(call);
    }
    builtin_check_stop(call);
    return builtin_string_of(rest);
}

static Value arguments(const Call *call) {
    Strings words = frame_machine(call->frame)->arguments;
    ListBuilder all = {0};
    for (size_t i = 0; i < words.count; i++) {
        value_list_add(&all,
                       builtin_string_of(text_repaired(words.items[i], strlen(words.items[i]))));
    }
    return value_list(all.list);
}

const Builtin library_console[] = {
    {"print", print, 0, ANY_NUMBER,
     .help = "(e, ...) writes the values with spaces between, and ends the line"},
    {"write", write_values, 0, ANY_NUMBER,
     .help = "(e, ...) writes the values and nothing else, as for a prompt"},
    {"printError", print_error, 0, ANY_NUMBER, .help = "(e, ...) prints to standard error"},
    {"readLine", read_line, 0, 0,
     .help = "() the next line of standard input, or false at its end"},
    {"readAll", read_all, 0, 0, .help = "() the rest of standard input, as one string"},
    {"args", arguments, 0, 0, .help = "() a list of the script's command-line arguments"},
    {0},
};
