/* prairie explain: a page that steps through the scan, the parse and the run. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/subject.h"
#include "prairie/web/page.h"

#include <unistd.h>

int command_explain(const Options *options) {
    if (!options->values[OPTION_OUTPUT] && isatty(STDOUT_FILENO)) {
        escape_usage("say where the page should go, as in 'prairie explain FILE -o page.html'");
    }
    Subject subject = subject_open(options);
    Parsing parsing = subject_parse(&subject, LIMIT_PAGE_STEPS);
    Diagnostics errors = subject_errors(&subject, &parsing);
    bool has_ast = subject.grammar->language && errors.count == 0;
    const Tree *ast = has_ast ? subject_ast(&subject, &errors) : NULL;
    Journey journey = {
        subject.grammar, subject.scanning.matches, &parsing, &subject.prediction, ast,
        .errors = errors};
    return subject_finish(&subject, page_html(page_data(&journey)), errors);
}
