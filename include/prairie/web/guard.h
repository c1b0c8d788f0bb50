/* The workbench compiles what it is sent, so nobody but its user may send. */
#pragma once

#include "prairie/base/text.h"

/* Each is NULL if the request has none. */
typedef struct {
    const char *host;
    const char *origin;
    const char *token;
} Credentials;

const char *guard_new_token(void);
/* Why the request is refused, or NULL. */
const char *guard_refusal(Credentials given, int port, const char *token);
/* Whether the connection from that port to ours was made by another user of this machine. They may
 * have read the token off the browser's command line. */
bool guard_is_from_stranger(int their_port, int our_port);
