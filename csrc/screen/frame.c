#include "screen/frame.h"

#include <stdlib.h>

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

void fp_screen_end_frame(struct fp_screen *screen, bool undo)
{
    struct fp_frame *frame = screen->frame;
    fp_glyphs_release((undo ? &screen->wanted : &frame->before)->palette.glyphs);
    if (undo)
        screen->wanted = frame->before;
    screen->frame = frame->outer;
    free(frame);
}
