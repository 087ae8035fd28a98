/* The progress bar of a long replay. */
#include <math.h>

#include "api/report/report.h"

enum { BAR_CELLS = 30 };

static void draw(void *user, double fraction) {
    tms_progress *const progress = user;
    const int32_t percent = (int32_t)(fmin(fmax(fraction, 0), 1) * 100);
    /* A short replay is over before a bar could be read. */
    if (percent <= progress->percent || clock() - progress->start < CLOCKS_PER_SEC / 4) {
        return;
    }
    progress->percent = percent;
    char bar[BAR_CELLS + 1] = "";
    for (int32_t i = 0; i < BAR_CELLS; i++) {
        bar[i] = i < percent * BAR_CELLS / 100 ? '#' : '.';
    }
    fprintf(stderr, "\r[%s] %3d%%", bar, (int)percent);
}

void tms_progress_start(tms_progress *progress, tms_capture_options *options) {
    *progress = (tms_progress){.start = clock()};
    if (tms_terminal_of(stderr).is_tty) {
        options->on_progress = draw;
        options->user = progress;
    }
}

void tms_progress_end(tms_progress *progress) {
    if (progress->percent > 0) {
        fprintf(stderr, "\r%*s\r", BAR_CELLS + 7, "");
        progress->percent = 0;
    }
}
