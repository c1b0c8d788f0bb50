#include "prairie/library/library.h"

void library_define_all(Machine *machine) {
    static const Builtin *const parts[] = {
        library_order,    library_tables,  library_lists,   library_strings, library_format,
        library_patterns, library_numbers, library_console, library_world,   library_errors,
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        builtin_define_all(machine, parts[i]);
    }
}
