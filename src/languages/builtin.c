#include "prairie/languages/builtin.h"

#include "prairie/runtime/number.h"

#include <math.h>

void builtin_define_all(Machine *machine, const Builtin *builtins) {
    for (const Builtin *builtin = builtins; builtin->name; builtin++) {
        machine_define(machine, builtin->name, (Value){VALUE_BUILTIN, .builtin = builtin});
    }
}

void builtin_reject(const Call *call, size_t position, const char *wanted) {
    failure_raise(call->frame, call->node, FAULT_OTHER, "'%s' needs %s%s, but got %s",
                  call->builtin->name, wanted,
                  call->count > 1 ? text_format(" as argument %zu", position + 1) : "",
                  failure_describe(call->frame, call->arguments[position]));
}

static Value checked(const Call *call, size_t position, bool is_right, const char *wanted) {
    if (!is_right) {
        builtin_reject(call, position, wanted);
    }
    return call->arguments[position];
}

const Pair *builtin_list(const Call *call, size_t position) {
    return checked(call, position, call->arguments[position].tag == VALUE_LIST, "a list").list;
}

const String *builtin_string(const Call *call, size_t position) {
    return checked(call, position, call->arguments[position].tag == VALUE_STRING, "a string")
        .string;
}

Value builtin_integer(const Call *call, size_t position) {
    return checked(call, position, value_is_integer(call->arguments[position]), "an integer");
}

double builtin_number(const Call *call, size_t position) {
    if (call->arguments[position].tag == VALUE_FLOAT) {
        return call->arguments[position].real;
    }
    return number_to_float(
        checked(call, position, value_is_number(call->arguments[position]), "a number"));
}

Value builtin_square_root(const Call *call) {
    return value_float(sqrt(builtin_number(call, 0)));
}
