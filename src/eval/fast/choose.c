#include "prairie/eval/fast.h"

Node *fast_choose(Node *node) {
    return node;
}
