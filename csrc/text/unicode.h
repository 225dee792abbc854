/* Facts from the Unicode Character Database and data/stand-ins.txt. 0 means that there is none. */
#ifndef FP_TEXT_UNICODE_H
#define FP_TEXT_UNICODE_H

#include "text/shape.h"

#include <stdbool.h>

bool fp_unicode_zero_width(fp_char character);
fp_char fp_unicode_compose(fp_char base, fp_char mark);
/* Returns the base, and sets *mark. */
fp_char fp_unicode_decompose(fp_char character, fp_char *mark);
/* The same character in the form that a ROM would have: full-width A as A, kana as half-width. */
fp_char fp_unicode_twin(fp_char character);
/* A plainer character. Sets *close to whether a reader loses no more than an accent by it. */
fp_char fp_unicode_stand_in(fp_char character, bool *close);
/* The UTF-8 of a character that no single cell can stand for, such as "km" for its sign; or NULL.
 */
const char *fp_unicode_spelling(fp_char character);

#endif
