/* prairie trace: each step of the parser. */
#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/cli/commands.h"
#include "prairie/cli/subject.h"
#include "prairie/views/json.h"

int command_trace(const Options *options) {
    Format format = showing_format(options, "text json");
    Subject subject = subject_open(options);
    Parsing parsing = subject_parse(&subject, LIMIT_VIEW_STEPS);
    Sheet sheet = showing_sheet(options);
    if (format == FORMAT_JSON) {
        json_write(&sheet.text, json_of_trace(&parsing), true);
    } else {
        draw_trace(&sheet, &parsing);
    }
    return subject_finish(&subject, sheet.text, subject_errors(&subject, &parsing));
}
