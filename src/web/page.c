/* Fills in the template in page/. All that comes from the program travels as JSON, and the script
 * only ever puts it in the document as text. */
#include "prairie/web/page.h"

#include "prairie/base/embed.h"

EMBED_FILE(page_template, "src/web/page/page.html");
EMBED_FILE(page_style, GENERATED_FOLDER "/page.css");
EMBED_FILE(page_script, GENERATED_FOLDER "/page.js");

/* In a script element only '<' can start anything, and in JSON it can only be within a string. */
static const char *safe_in_script(json_t *value) {
    Text json = {0};
    json_write(&json, value, false);
    return text_replace(text_string(&json), "<", "\\u003c");
}

Text page_html(json_t *data) {
    const char *html = text_replace(page_template, "/*{{style}}*/", page_style);
    html = text_replace(html, "/*{{script}}*/", page_script);
    /* Last, so that nothing in a program can be taken for a blank to fill. */
    html = text_replace(html, "\"{{data}}\"", safe_in_script(data));
    Text page = {0};
    text_add(&page, html);
    return page;
}
