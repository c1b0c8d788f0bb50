/* format, after C's printf. The pattern is taken apart here, so C never sees a program's own. */
#include "prairie/base/limits.h"
#include "prairie/base/utf8.h"
#include "prairie/library/library.h"
#include "prairie/runtime/integer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    bool is_left, has_plus, has_space, has_zeros, is_alternative; /* the flags: - + space 0 # */
    size_t width;
    int precision; /* -1 if there is none */
    char letter;
} Conversion;

/* A value's text before it is padded. Zeros would go between the two parts. */
typedef struct {
    const char *prefix;
    Text body;
    bool takes_zeros;
} Field;

static int read_size(const Call *call, const char **cursor) {
    int size = 0;
    for (; **cursor >= '0' && **cursor <= '9'; ++*cursor) {
        size = size * 10 + (**cursor - '0');
        if (size > LIMIT_FORMAT_WIDTH) {
            builtin_fail(call, "takes a width or a precision of at most %d", LIMIT_FORMAT_WIDTH);
        }
    }
    return size;
}

/* NULL for a character that is no flag. */
static bool *flag_for(Conversion *conversion, char character) {
    return character == '-'   ? &conversion->is_left
           : character == '+' ? &conversion->has_plus
           : character == ' ' ? &conversion->has_space
           : character == '0' ? &conversion->has_zeros
           : character == '#' ? &conversion->is_alternative
                              : NULL;
}

/* From just after the percent sign. */
static Conversion read_conversion(const Call *call, const char **cursor) {
    const char *start = *cursor - 1;
    Conversion conversion = {.precision = -1};
    for (bool *flag; (flag = flag_for(&conversion, **cursor)); ++*cursor) {
        *flag = true;
    }
    conversion.width = (size_t)read_size(call, cursor);
    if (**cursor == '.') {
        ++*cursor;
        conversion.precision = read_size(call, cursor);
    }
    conversion.letter = **cursor;
    if (!conversion.letter || !strchr("dxfegs", conversion.letter)) {
        builtin_fail(
            call, "knows %%d, %%x, %%f, %%e, %%g, %%s and %%%%, but not '%s'",
            text_visible(start, (size_t)(*cursor - start) + (**cursor > 0), LIMIT_SHOWN_WORD));
    }
    ++*cursor;
    return conversion;
}

static const char *sign_for(Conversion conversion, bool is_negative) {
    return is_negative ? "-" : conversion.has_plus ? "+" : conversion.has_space ? " " : "";
}

static Field field_of_integer(Conversion conversion, Value integer) {
    char room[TEXT_ROOM];
    Text written = TEXT_IN(room);
    integer_write_in_base(&written, integer, conversion.letter == 'x' ? 16 : 10);
    bool is_negative = written.bytes[0] == '-';
    bool is_zero = written.bytes[0] == '0';
    size_t digits = is_zero && conversion.precision == 0 ? 0 : written.length - is_negative;
    Field field = {sign_for(conversion, is_negative), .takes_zeros = conversion.precision < 0};
    if (conversion.letter == 'x' && conversion.is_alternative && !is_zero) {
        field.prefix = text_format("%s0x", field.prefix);
    }
    text_add_repeated(&field.body, "0",
                      conversion.precision > (int)digits ? (size_t)conversion.precision - digits
                                                         : 0);
    text_add_bytes(&field.body, written.bytes + is_negative, digits);
    return field;
}

static Field field_of_float(Conversion conversion, double real) {
    Field field = {sign_for(conversion, signbit(real) && !isnan(real)),
                   .takes_zeros = isfinite(real)};
    bool keeps_point = conversion.is_alternative;
    text_add_format(&field.body,
                    conversion.letter == 'f'   ? (keeps_point ? "%#.*f" : "%.*f")
                    : conversion.letter == 'e' ? (keeps_point ? "%#.*e" : "%.*e")
                                               : (keeps_point ? "%#.*g" : "%.*g"),
                    conversion.precision, fabs(real));
    return field;
}

static Field field_of_any(Conversion conversion, Value value, const Style *style) {
    Field field = {.prefix = ""};
    print_bare(&field.body, value, style);
    if (conversion.precision >= 0) {
        const char *cursor = text_string(&field.body);
        const char *end = cursor + field.body.length;
        for (int i = 0; i < conversion.precision && cursor < end; i++) {
            utf8_next(&cursor, end);
        }
        field.body.length -= (size_t)(end - cursor);
    }
    return field;
}

static void add_padded(Text *text, Conversion conversion, Field field) {
    size_t width = strlen(field.prefix) + utf8_count(field.body.bytes, field.body.length);
    size_t padding = conversion.width > width ? conversion.width - width : 0;
    bool is_left = conversion.is_left;
    bool has_zeros = !is_left && field.takes_zeros && conversion.has_zeros;
    text_add_repeated(text, " ", is_left || has_zeros ? 0 : padding);
    text_add(text, field.prefix);
    text_add_repeated(text, "0", has_zeros ? padding : 0);
    text_add_bytes(text, text_string(&field.body), field.body.length);
    text_add_repeated(text, " ", is_left ? padding : 0);
}

static Field field_of(const Call *call, Conversion conversion, size_t position) {
    if (conversion.letter == 's') {
        return field_of_any(conversion, call->arguments[position], frame_style(call->frame));
    }
    return strchr("dx", conversion.letter)
               ? field_of_integer(conversion, builtin_integer(call, position))
               : field_of_float(conversion, builtin_number(call, position));
}

static Value format(const Call *call) {
    const String *pattern = builtin_string(call, 0);
    char room[TEXT_ROOM];
    Text text = TEXT_IN(room);
    size_t wanted = 0;
    for (const char *cursor = pattern->bytes; cursor < pattern->bytes + pattern->length;) {
        if (cursor[0] != '%' || cursor[1] == '%') {
            text_add_bytes(&text, cursor, 1);
            cursor += 1 + (cursor[0] == '%');
            continue;
        }
        cursor++;
        Conversion conversion = read_conversion(call, &cursor);
        if (++wanted < call->count) {
            add_padded(&text, conversion, field_of(call, conversion, wanted));
        }
    }
    if (wanted != call->count - 1) {
        builtin_fail(call, "needs %s for this pattern, but was given %zu",
                     text_count(wanted, "value"), call->count - 1);
    }
    return builtin_string_of(text);
}

const Builtin library_format[] = {
    {"format", format, 1, ANY_NUMBER,
     .help = "(pattern, e, ...) a string with the values put in for %d, %x, %f, %e, %g and %s"},
    {0},
};
