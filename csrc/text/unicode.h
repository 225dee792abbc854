/* Facts from the Unicode Character Database. Look-ups give 0 where there is nothing. */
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

#endif
