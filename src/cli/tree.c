/* prairie tree: the parse tree. */
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/subject.h"

int command_tree(const Options *options) {
    Format format = showing_format(options, true);
    Subject subject = subject_open(options);
    Parsing parsing = subject_parse(&subject, LIMIT_VIEW_STEPS);
    Tree *tree = tree_of_parsing(&parsing);
    if (options->values[OPTION_COMPACT]) {
        tree_compact(tree);
    }
    return subject_finish(&subject, subject_render_tree(options, format, tree, false),
                          subject_errors(&subject, &parsing));
}
