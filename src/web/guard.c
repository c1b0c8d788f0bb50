#include "prairie/web/guard.h"

#include "prairie/base/escape.h"
#include "prairie/base/file.h"
#include "prairie/base/limits.h"

#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

const char *guard_new_token(void) {
    unsigned char bytes[24];
    if (getentropy(bytes, sizeof bytes) != 0) {
        escape_usage("the system gives no random numbers, so the server cannot be kept private");
    }
    Text token = {0};
    for (size_t i = 0; i < sizeof bytes; i++) {
        text_add_format(&token, "%02x", bytes[i]);
    }
    return text_string(&token);
}

/* It takes as long wherever they differ. */
static bool is_token(const char *given, const char *token) {
    if (!given || strlen(given) != strlen(token)) {
        return false;
    }
    unsigned difference = 0;
    for (size_t i = 0; token[i]; i++) {
        difference |= (unsigned char)(given[i] ^ token[i]);
    }
    return difference == 0;
}

/* A page from elsewhere sends its own Origin, and one whose name was made to lead here, its Host.
 */
const char *guard_refusal(Credentials given, int port, const char *token) {
    if (!given.host || !(text_equal(given.host, text_format("127.0.0.1:%d", port)) ||
                         text_equal(given.host, text_format("localhost:%d", port)))) {
        return "this server answers only under the address that it printed";
    }
    if (given.origin && !text_equal(given.origin, text_format("http://%s", given.host))) {
        return "this server answers only its own page";
    }
    return is_token(given.token, token)
               ? NULL
               : "the token is missing or wrong; use the whole address that prairie serve printed";
}

/* Root may be relaying for the user, and could do as it liked anyway. */
bool guard_is_from_stranger(int their_port, int our_port) {
    enum { LOCAL = 1, REMOTE = 2, OWNER = 7 };
    Text table = {0};
    file_read("/proc/net/tcp", LIMIT_SOURCE_BYTES, &table);
    file_read("/proc/net/tcp6", LIMIT_SOURCE_BYTES, &table);
    const char *theirs = text_format(":%04X", their_port);
    Strings lines = text_split(text_string(&table), "\n");
    for (size_t i = 0; i < lines.count; i++) {
        Strings columns =
            strstr(lines.items[i], theirs) ? text_split(lines.items[i], " ") : (Strings){0};
        if (columns.count > OWNER && text_ends_with(columns.items[LOCAL], theirs) &&
            text_ends_with(columns.items[REMOTE], text_format(":%04X", our_port))) {
            unsigned long owner = strtoul(columns.items[OWNER], NULL, 10);
            if (owner != 0 && owner != geteuid()) {
                return true;
            }
        }
    }
    return false;
}
