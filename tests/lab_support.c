#include "lab_support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

json_t *lab_json(ProcessResult result) {
    json_error_t error;
    json_t *value = json_loadb(result.output.bytes, result.output.length, JSON_ALLOW_NUL, &error);
    EXPECT(value, "not JSON: %s\n%s", error.text, result.errors.bytes);
    return value;
}

const char *lab_json_text(const json_t *value) {
    char *dumped = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
    const char *text = text_replace(text_format("%s", dumped ? dumped : "(none)"), "\"", "'");
    free(dumped);
    return text;
}

const char *lab_json_string(const json_t *object, const char *key) {
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

int lab_json_number(const json_t *object, const char *key) {
    const json_t *number = json_object_get(object, key);
    return json_is_integer(number) ? (int)json_integer_value(number) : -1;
}

void lab_edit(const char *folder, const char *name, const char *old, const char *new) {
    const char *text = support_read(text_format("%s/%s", folder, name));
    const char *found = text ? strstr(text, old) : NULL;
    EXPECT(found && !strstr(found + 1, old), "%s should have this exactly once:\n%s", name, old);
    if (found) {
        support_write(folder, name, text_replace(text, old, new));
    }
}

const char *lab_fork(const char *language) {
    const char *folder = support_folder();
    EXPECT_STATUS(PRAIRIE_IN(folder, "", "fork", language, "mine"), 0);
    return folder;
}

const char *lab_gcd(const char *language) {
    Strings samples = support_samples();
    for (size_t i = 0; i < samples.count; i++) {
        if (text_starts_with(samples.items[i], text_format("samples/%s/gcd.", language))) {
            return file_real_path(samples.items[i]);
        }
    }
    return "no gcd sample";
}

const char *lab_listing(const char *folder) {
    return text_join(file_list(folder), " ");
}

bool lab_has_graphviz(const char *what) {
    ProcessResult result = support_shell(NULL, "command -v dot");
    if (!process_succeeded(&result)) {
        printf("left out, since Graphviz is not installed: %s\n", what);
    }
    return process_succeeded(&result);
}

ProcessResult lab_shell_with_only(const char *folder, const char *tools, const char *line) {
    const char *links = support_folder();
    return support_shell(
        folder, text_format("for tool in prairie %s; do ln -s \"$(command -v $tool)\" '%s'; done\n"
                            "PATH='%s'; %s",
                            tools, links, links, line));
}
