/* Reads text as it really arrives, and gives one character for each cell that it fills. */
#ifndef FP_TEXT_READER_H
#define FP_TEXT_READER_H

#include "text/shape.h"

#include <stddef.h>

struct fp_reader {
    const char *at, *end;
    unsigned column; /* for tab stops */
    fp_char pending; /* what is still to come of a tab or a voiced kana */
    unsigned pending_count;
};

struct fp_reader fp_reader_start(const char *text, size_t length);
/* A printable character, '\n', '\r' (alone), or 0 at the end. */
fp_char fp_reader_next(struct fp_reader *reader);
/* The same as one line: breaks inside the text are one space, and those at its ends nothing. */
fp_char fp_reader_next_in_line(struct fp_reader *reader);
/* The cells of the text as one line, counted no further than limit. */
size_t fp_reader_count(struct fp_reader reader, size_t limit);

#endif
