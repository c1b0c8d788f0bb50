#include "prairie/views/sheet.h"

#include "prairie/base/utf8.h"

const char *sheet_paint(const Sheet *sheet, Colour colour, const char *string) {
    return sheet->has_colour && colour != COLOUR_NONE && string[0] ? output_paint(colour, string)
                                                                   : string;
}

void sheet_add_cell(Sheet *sheet, Colour colour, const char *string, size_t width) {
    const char *safe = text_safe(string);
    size_t used = utf8_width(safe);
    text_add(&sheet->text, sheet_paint(sheet, colour, safe));
    text_add_repeated(&sheet->text, " ", width > used ? width - used : 0);
}

void sheet_add_heading(Sheet *sheet, const char *heading) {
    text_add(&sheet->text, sheet->text.length > 0 ? "\n" : "");
    sheet_add_cell(sheet, COLOUR_BOLD, heading, 0);
    sheet_end_line(sheet);
}

void sheet_add_wrapped(Sheet *sheet, Colour colour, Strings words, size_t column) {
    enum { HANGING_INDENT = 2 };
    size_t used = column;
    for (size_t i = 0; i < words.count; i++) {
        size_t width = utf8_width(words.items[i]);
        if (i > 0 && used + 1 + width > sheet->width) {
            sheet_end_line(sheet);
            used = column + HANGING_INDENT;
            sheet_add_cell(sheet, COLOUR_NONE, "", used);
        } else if (i > 0) {
            text_add(&sheet->text, " ");
            used++;
        }
        sheet_add_cell(sheet, colour, words.items[i], 0);
        used += width;
    }
    sheet_end_line(sheet);
}

void sheet_end_line(Sheet *sheet) {
    while (sheet->text.length > 0 && sheet->text.bytes[sheet->text.length - 1] == ' ') {
        sheet->text.length--;
    }
    text_add(&sheet->text, "\n");
}
