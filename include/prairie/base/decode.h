/* Text as people save it, turned into the one form that the scanners see. */
#pragma once

#include "prairie/base/text.h"

/* Why these bytes are not text ("it is a PDF document, ..."), or NULL if they are. */
const char *decode_refusal(const char *bytes, size_t length);

/* The name of the encoding if the bytes begin as UTF-16 or UTF-32 does, or else NULL. */
const char *decode_wide_encoding(const char *bytes, size_t length);

/* UTF-8 with \n line ends, and with no byte-order mark or final Ctrl-Z. */
Text decode_text(const char *bytes, size_t length);
