#include "screen/frame.h"

#include <stdlib.h>
#include <string.h>

struct fp_frame {
    struct fp_frame *outer;
    struct fp_wanted before;
};

bool fp_screen_begin_frame(struct fp_screen *screen)
{
    struct fp_frame *frame = malloc(sizeof *frame);
    if (!frame)
        return fp_error_no_memory(fp_screen_error(screen));
    *frame = (struct fp_frame){screen->frame, screen->wanted};
    fp_glyphs_share(screen->wanted.palette.glyphs);
    screen->frame = frame;
    return true;
}

/* Glyphs are copied when they change, since the frame shares them. */
static bool same_cells(const struct fp_wanted *a, const struct fp_wanted *b)
{
    return a->shift == b->shift && a->palette.glyphs == b->palette.glyphs &&
           memcmp(a->palette.pinned, b->palette.pinned, sizeof a->palette.pinned) == 0 &&
           memcmp(a->cells, b->cells, sizeof a->cells) == 0;
}

void fp_screen_end_frame(struct fp_screen *screen, bool undo)
{
    struct fp_frame *frame = screen->frame;
    bool was_shown = !frame->outer && !screen->by_hand && !screen->held;
    screen->cells_are_shown = was_shown && !undo && same_cells(&frame->before, &screen->wanted);
    fp_glyphs_release((undo ? &screen->wanted : &frame->before)->palette.glyphs);
    if (undo)
        screen->wanted = frame->before;
    screen->frame = frame->outer;
    free(frame);
}
