/* Reads text as it really arrives, and gives one character for each cell that it fills. */
#ifndef FP_TEXT_READER_H
#define FP_TEXT_READER_H

#include "text/cell.h"
#include "text/glyphs.h"

#include <stdbool.h>
#include <stddef.h>

struct fp_reader {
    const char *at, *end;
    unsigned column; /* for tab stops */
    fp_char pending; /* what is still to come of a tab or a voiced kana */
    unsigned pending_count;
    const char *spelling; /* what is still to come of a character that is spelt out, or NULL */
    bool after_digit;
    fp_text_cell flags;  /* of the cell that was given last */
    fp_text_cell coming; /* what invisible characters have said of the next one */
    bool ordered;        /* a left-to-right override is in force */
    fp_char mark;        /* a direction mark before the cell that was given last, or 0 */
    fp_char coming_mark;
    /* If set, it names the characters that have a glyph, and so are not spelt out. */
    bool (*has_glyph)(void *owner, fp_char character);
    void *glyph_owner;
};

struct fp_reader fp_reader_start(const char *text, size_t length);
/* From now on a character that has one of these glyphs takes one cell. */
void fp_reader_use_glyphs(struct fp_reader *reader, struct fp_glyphs *glyphs);
/* A printable character, '\n', '\r' (alone), or 0 at the end. */
fp_char fp_reader_next(struct fp_reader *reader);
/* The same as one line: breaks inside the text are one space, and those at its ends nothing. */
fp_char fp_reader_next_in_line(struct fp_reader *reader);

enum fp_extent { FP_AS_ONE_LINE, FP_WITH_BREAKS, FP_TO_A_BREAK };

/*
 * Reads cells with their flags and directions, and returns how many. It reads about limit, and
 * needs room for one more. With no array it returns the room that the same call would use.
 */
size_t fp_reader_cells(struct fp_reader *reader, enum fp_extent extent, fp_text_cell *cells,
                       size_t limit);
/* The cells of the text as one line, counted no further than limit. */
size_t fp_reader_count(struct fp_reader reader, size_t limit);

#endif
