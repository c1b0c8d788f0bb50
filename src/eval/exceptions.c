/* Throwing and catching. What is thrown escapes as a run-time error does, so one handler takes
 * both, and a value that nothing catches is reported with its place and the active calls. */
#include "prairie/eval/failure.h"
#include "prairie/eval/plain.h"

Value plain_throw(Node *node, Frame *frame) {
    failure_throw(frame, node, evaluate(node->children[0], frame));
}

typedef struct {
    Node *node;
    Frame *frame;
    Value result;
    bool has_escaped;
    Escape escape;
} Attempt;

static void run_attempt(void *context) {
    Attempt *attempt = context;
    attempt->result = evaluate(attempt->node, attempt->frame);
}

/* Returns what was thrown, if anything was. What no program may catch goes straight on. */
static Value try_node(Attempt *attempt, Node *node) {
    attempt->node = node;
    attempt->has_escaped = !escape_try(run_attempt, attempt, &attempt->escape);
    return attempt->has_escaped ? failure_catch(attempt->escape) : (Value){0};
}

Value plain_try(Node *node, Frame *frame) {
    Attempt attempt = {.frame = frame};
    Value thrown = try_node(&attempt, node->children[0]);
    Node *last = ast_last_child(node);
    Node *catch =
        node->count > 1 && node->children[1]->kind == NODE_CATCH ? node->children[1] : NULL;
    if (attempt.has_escaped && catch) {
        if (catch->name) {
            plain_initialise(catch, frame, thrown);
        }
        try_node(&attempt, catch->children[0]);
    }
    Value cleaned = node->count > 1 && last != catch ? evaluate(last, frame) : NOTHING;
    if (cleaned.tag & SIGNAL) {
        return cleaned; /* the cleanup's own jump wins */
    }
    if (attempt.has_escaped) {
        escape_with(attempt.escape);
    }
    return attempt.result;
}
