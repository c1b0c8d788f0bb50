#include "prairie/base/input.h"

#include "prairie/base/decode.h"
#include "prairie/base/output.h"
#include "prairie/base/stack.h"
#include "prairie/base/utf8.h"

#include <string.h>
#include <unistd.h>

static struct {
    Text undecoded; /* the start of a line whose end has not arrived */
    Text decoded;   /* whole lines */
    size_t position;
    size_t line_start; /* of the line that was read last */
    size_t lines_read;
    bool started;
} input;

/* Each line is decoded by itself, so the result cannot depend on how the reads happen to fall. */
static void decode_lines(size_t length, bool is_wide) {
    Text *waiting = &input.undecoded;
    const char *end = text_string(waiting) + length;
    input.decoded.length = 0;
    input.position = 0;
    for (const char *line = waiting->bytes, *next; line < end; line = next) {
        const char *line_end = is_wide ? NULL : memchr(line, '\n', (size_t)(end - line));
        next = line_end ? line_end + 1 : end;
        Text decoded = decode_text(line, (size_t)(next - line));
        text_add_bytes(&input.decoded, decoded.bytes, decoded.length);
    }
    waiting->length -= length;
    memmove(waiting->bytes, end, waiting->length);
}

/* Reads until at least one more line is whole, or the input ends. */
static void read_whole_lines(void) {
    char chunk[1 << 14];
    bool is_wide = false;
    const char *line_end = NULL;
    ssize_t length = 0;
    output_flush();
    while (!line_end && !stack_interrupted() &&
           (length = read(STDIN_FILENO, chunk, sizeof chunk)) > 0) {
        text_add_bytes(&input.undecoded, chunk, (size_t)length);
        is_wide |= !input.started && decode_wide_encoding(chunk, (size_t)length);
        input.started = true;
        /* In UTF-16 a line end is not a single byte, so all of that is taken at once. */
        line_end = is_wide ? NULL : memrchr(chunk, '\n', (size_t)length);
    }
    size_t unfinished = line_end ? (size_t)(chunk + length - line_end - 1) : 0;
    decode_lines(input.undecoded.length - unfinished, is_wide);
}

static bool has_more(void) {
    if (input.position == input.decoded.length) {
        read_whole_lines();
    }
    return input.position < input.decoded.length;
}

bool input_line(Text *line) {
    if (!has_more()) {
        return false;
    }
    const char *start = input.decoded.bytes + input.position;
    size_t left = input.decoded.length - input.position;
    const char *end = memchr(start, '\n', left);
    size_t length = end ? (size_t)(end - start) : left;
    text_add_bytes(line, start, length);
    input.line_start = input.position;
    input.position += length + (end != NULL);
    input.lines_read++;
    return true;
}

void input_give_back_line(void) {
    input.position = input.line_start;
    input.lines_read--;
}

bool input_available(Text *text) {
    if (!has_more()) {
        return false;
    }
    text_add_bytes(text, input.decoded.bytes + input.position,
                   input.decoded.length - input.position);
    input.position = input.decoded.length;
    return true;
}

static uint32_t take_character(void) {
    const char *cursor = input.decoded.bytes + input.position;
    uint32_t character = utf8_next(&cursor, input.decoded.bytes + input.decoded.length);
    input.position = (size_t)(cursor - input.decoded.bytes);
    input.lines_read += character == '\n';
    return character;
}

bool input_character(uint32_t *character) {
    while (has_more()) {
        *character = take_character();
        if (!utf8_is_space(*character)) {
            return true;
        }
    }
    return false;
}

bool input_word(Text *word) {
    uint32_t character = 0;
    if (!input_character(&character)) {
        return false;
    }
    while (!utf8_is_space(character)) {
        text_add_character(word, character);
        character = input.position < input.decoded.length ? take_character() : ' ';
    }
    return true;
}

size_t input_lines_read(void) {
    return input.lines_read;
}
