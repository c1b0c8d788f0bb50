/* The built-in functions that Prairie adds to L4850, so that it can be used for scripts. */
#include "prairie/base/input.h"
#include "prairie/base/output.h"
#include "prairie/base/utf8.h"
#include "prairie/languages/builtin.h"
#include "prairie/languages/l4850.h"
#include "prairie/runtime/integer.h"
#include "prairie/runtime/number.h"

#include <math.h>
#include <string.h>

static Text joined_arguments(const Call *call, const char *separator) {
    Text text = {0};
    for (size_t i = 0; i < call->count; i++) {
        text_add(&text, i > 0 ? separator : "");
        print_bare(&text, call->arguments[i], frame_style(call->frame));
    }
    return text;
}

static Value string_of(Text text) {
    return value_string(text_string(&text), text.length);
}

static Value print(const Call *call) {
    Text text = joined_arguments(call, " ");
    text_add(&text, "\n");
    output_text(&text);
    return NOTHING;
}

static Value concat(const Call *call) {
    return string_of(joined_arguments(call, ""));
}

static Value read_line(const Call *call) {
    Text line = {0};
    bool got_one = input_line(&line);
    failure_check_interrupt(call->frame, call->node);
    return got_one ? string_of(line) : value_boolean(false);
}

static Value args(const Call *call) {
    Strings words = frame_machine(call->frame)->arguments;
    const Pair *list = NULL;
    for (size_t i = words.count; i-- > 0;) {
        list = value_pair(string_of(text_repaired(words.items[i], strlen(words.items[i]))), list);
    }
    return value_list(list);
}

static const Pair *words_of(const String *string) {
    VECTOR(Value) found = {0};
    const char *end = string->bytes + string->length;
    const char *start = string->bytes;
    for (const char *cursor = start; start < end;) {
        const char *before = cursor;
        if (cursor == end || utf8_is_space(utf8_next(&cursor, end))) {
            if (before > start) {
                VECTOR_PUSH(&found, value_string(start, (size_t)(before - start)));
            }
            start = cursor;
        }
    }
    return value_list_of(found.items, found.count);
}

static Value words(const Call *call) {
    return value_list(words_of(builtin_string(call, 0)));
}

static Value to_number(const Call *call) {
    const Pair *pieces = words_of(builtin_string(call, 0));
    const String *word = pieces && !pieces->rest ? pieces->first.string : NULL;
    bool is_whole = word && strlen(word->bytes) == word->length;
    Value number = is_whole ? number_parse(word->bytes) : (Value){0};
    return number.tag == VALUE_UNSET ? value_boolean(false) : number;
}

static Value is_string(const Call *call) {
    return value_boolean(call->arguments[0].tag == VALUE_STRING);
}

static Value integer_remainder(const Call *call) {
    Value dividend = builtin_integer(call, 0);
    Value divisor = builtin_integer(call, 1);
    Value result = number_arithmetic(OP_REMAINDER, dividend, divisor);
    if (result.tag == VALUE_UNSET) {
        failure_raise(call->frame, call->node, FAULT_OTHER, "division by zero in 'remainder'");
    }
    return result;
}

static Value round_down(const Call *call) {
    if (value_is_integer(call->arguments[0])) {
        return call->arguments[0];
    }
    double number = builtin_number(call, 0);
    if (!isfinite(number)) {
        builtin_reject(call, 0, "a finite number");
    }
    return integer_from_float(floor(number));
}

static Value error(const Call *call) {
    failure_raise(call->frame, call->node, FAULT_OTHER, "%s", builtin_string(call, 0)->bytes);
}

const Builtin l4850_script_builtins[] = {
    {"print", print, 0, ANY_NUMBER, PRIMITIVE_NONE},
    {"concat", concat, 0, ANY_NUMBER, PRIMITIVE_NONE},
    {"readLine", read_line, 0, 0, PRIMITIVE_NONE},
    {"args", args, 0, 0, PRIMITIVE_NONE},
    {"words", words, 1, 1, PRIMITIVE_NONE},
    {"toNumber", to_number, 1, 1, PRIMITIVE_NONE},
    {"string?", is_string, 1, 1, PRIMITIVE_NONE},
    {"remainder", integer_remainder, 2, 2, PRIMITIVE_REMAINDER},
    {"sqrt", builtin_square_root, 1, 1, PRIMITIVE_NONE},
    {"floor", round_down, 1, 1, PRIMITIVE_NONE},
    {"error", error, 1, 1, PRIMITIVE_NONE},
    {0},
};
