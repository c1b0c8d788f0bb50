/* The built-in functions of the L4850 course: lists, and exit. */
#include "prairie/base/escape.h"
#include "prairie/library/library.h"

static const Pair *pair_argument(const Call *call) {
    const Pair *list = builtin_list(call, 0);
    if (!list) {
        failure_raise(call->frame, call->node, FAULT_OTHER,
                      "'%s' needs a list with an element, but got the empty list",
                      call->builtin->name);
    }
    return list;
}

static Value first(const Call *call) {
    return pair_argument(call)->first;
}

static Value rest(const Call *call) {
    return value_list(pair_argument(call)->rest);
}

static Value insert(const Call *call) {
    return value_list(value_pair(call->arguments[0], builtin_list(call, 1)));
}

static Value list(const Call *call) {
    return value_list(value_list_of(call->arguments, call->count));
}

static Value is_empty(const Call *call) {
    return value_boolean(!builtin_list(call, 0));
}

static Value is_pair(const Call *call) {
    return value_boolean(builtin_list(call, 0));
}

static Value is_list(const Call *call) {
    return value_boolean(call->arguments[0].tag == VALUE_LIST);
}

static Value is_number(const Call *call) {
    return value_boolean(value_is_number(call->arguments[0]));
}

static Value list_or_string(const Call *call) {
    Value argument = call->arguments[0];
    if (argument.tag != VALUE_LIST && argument.tag != VALUE_STRING) {
        builtin_reject(call, 0, "a list or a string");
    }
    return argument;
}

static Value is_equal(const Call *call) {
    Value left = list_or_string(call);
    if (call->arguments[1].tag != left.tag) {
        builtin_reject(call, 1, left.tag == VALUE_LIST ? "another list" : "another string");
    }
    bool equal = value_equal(left, call->arguments[1]);
    failure_check_interrupt(call->frame, call->node);
    return value_boolean(equal);
}

static Value exit_program(const Call *call) {
    enum { HIGHEST_STATUS = 255 };
    Value status = call->count > 0 ? builtin_argument(call, 0) : value_integer(0);
    if (status.tag != VALUE_INTEGER || status.integer < 0 || status.integer > HIGHEST_STATUS) {
        builtin_reject(call, 0, "an integer from 0 to 255");
    }
    escape_exit((int)status.integer);
}

/* The course's own programs spell a final ? as p. */
const Builtin library_course[] = {
    {"first", first, 1, 1, PRIMITIVE_FIRST, "(L) the first element"},
    {"rest", rest, 1, 1, PRIMITIVE_REST, "(L) the list without its first element"},
    {"insert", insert, 2, 2, PRIMITIVE_INSERT, "(e, L) the list with e in front"},
    {"list", list, 0, ANY_NUMBER, .help = "(e, ...) a list of the arguments"},
    {"empty?", is_empty, 1, 1, PRIMITIVE_IS_EMPTY, "(L) whether the list has no element"},
    {"emptyp", is_empty, 1, 1, PRIMITIVE_IS_EMPTY, "(L) the same as empty?"},
    {"pair?", is_pair, 1, 1, PRIMITIVE_IS_PAIR, "(L) whether the list has an element"},
    {"pairp", is_pair, 1, 1, PRIMITIVE_IS_PAIR, "(L) the same as pair?"},
    {"list?", is_list, 1, 1, .help = "(e) whether any value is a list"},
    {"listp", is_list, 1, 1, .help = "(e) the same as list?"},
    {"number?", is_number, 1, 1, .help = "(e) whether any value is a number"},
    {"numberp", is_number, 1, 1, .help = "(e) the same as number?"},
    {"equal?", is_equal, 2, 2, .help = "(a, b) whether two lists, or two strings, are equal"},
    {"equalp", is_equal, 2, 2, .help = "(a, b) the same as equal?"},
    {"length", library_length, 1, 1, .help = "(e) how many elements, characters or keys it has"},
    {"exit", exit_program, 0, 1, .help = "() or (n) ends the program, with status 0 or n"},
    {0},
};
