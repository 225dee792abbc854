/* Kinds of character. Those of <ctype.h> know only bytes, and follow the locale. */
#ifndef FP_TEXT_CHARACTER_H
#define FP_TEXT_CHARACTER_H

#include "text/shape.h"

#include <stdbool.h>

bool fp_is_among(fp_char character, const fp_char *characters);
/* Of an alphabet, or kana. It goes by Unicode's blocks, so a few signs among them count too. */
bool fp_is_letter(fp_char character);

static inline bool fp_is_digit(fp_char character)
{
    return character >= '0' && character <= '9';
}

#endif
