#include "prairie/base/input.h"

#include "prairie/base/decode.h"
#include "prairie/base/file.h"
#include "prairie/base/output.h"
#include "prairie/base/utf8.h"

#include <string.h>
#include <unistd.h>

static struct {
    Text undecoded; /* the start of a line whose end has not arrived */
    Text decoded;   /* whole lines */
    size_t position;
    size_t lines_read;
    bool started;
} input;

/* Reads until at least one more line is whole, and returns how many waiting bytes are. */
static size_t read_whole_lines(void) {
    char chunk[1 << 14];
    output_flush();
    for (ssize_t length; (length = read(STDIN_FILENO, chunk, sizeof chunk)) > 0;) {
        text_add_bytes(&input.undecoded, chunk, (size_t)length);
        bool is_wide = !input.started && decode_wide_encoding(chunk, (size_t)length);
        input.started = true;
        if (is_wide) { /* its line ends are not single bytes, so take it all */
            file_read_descriptor(STDIN_FILENO, SIZE_MAX, &input.undecoded);
            break;
        }
        const char *line_end = memrchr(chunk, '\n', (size_t)length);
        if (line_end) {
            return input.undecoded.length - (size_t)(chunk + length - line_end - 1);
        }
    }
    return input.undecoded.length;
}

static bool has_more(void) {
    if (input.position == input.decoded.length) {
        size_t whole = read_whole_lines();
        Text *waiting = &input.undecoded;
        input.decoded = decode_text(text_string(waiting), whole);
        input.position = 0;
        waiting->length -= whole;
        memmove(waiting->bytes, waiting->bytes + whole, waiting->length);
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
    input.position += length + (end != NULL);
    input.lines_read++;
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
