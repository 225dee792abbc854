#ifndef FP_TEXT_UTF8_H
#define FP_TEXT_UTF8_H

#include "text/shape.h"

#include <stddef.h>

enum { FP_UTF8_MAX = 4 };

/* Takes one character from *at, before end. A byte that is not UTF-8 is read as Windows-1252. */
fp_char fp_utf8_take(const char **at, const char *end);
/* What U+0080 to U+009F mean in Windows-1252, or 0 where it has a gap. Others stay as they are. */
fp_char fp_windows_1252(fp_char code);
/* Returns the length. */
size_t fp_utf8_put(char out[FP_UTF8_MAX], fp_char character);

#endif
