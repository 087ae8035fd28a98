/* The table of timing margins. */
#include <string.h>

#include "api/report/report.h"

enum { ROWS_MAX = 10, NAME_WIDTH = 32, FIGURE_WIDTH = 16 };

static double share_left(const tms_margin *margin) {
    return (double)margin->room_ps / (double)(margin->limit_ps > 0 ? margin->limit_ps : 1);
}

static bool is_tighter(const tms_margin *margin, const tms_margin *other) {
    const double lead = share_left(other) - share_left(margin);
    return lead > 0 || (lead == 0 && margin < other);
}

/* The same limit on several buses gets one row: that of the bus which came nearest to it. */
static bool is_worst_of_its_limit(const tms_margin *margins, size_t count,
                                  const tms_margin *margin) {
    for (const tms_margin *other = margins; other < margins + count; other++) {
        if (other->limit_ps == margin->limit_ps && other->is_maximum == margin->is_maximum &&
            strcmp(other->name, margin->name) == 0 && is_tighter(other, margin)) {
            return false;
        }
    }
    return true;
}

static bool deserves_row(const tms_margin *margins, size_t count, const tms_margin *margin) {
    if (!is_worst_of_its_limit(margins, count, margin)) {
        return false;
    }
    size_t tighter = 0;
    for (const tms_margin *other = margins; other < margins + count; other++) {
        tighter +=
            is_tighter(other, margin) && is_worst_of_its_limit(margins, count, other) ? 1 : 0;
    }
    return tighter < ROWS_MAX;
}

static void pad(const tms_terminal *terminal, uint32_t used, uint32_t width) {
    fprintf(terminal->out, "%*s", (int)(used < width ? width - used : 1), "");
}

/* `chip` is NULL when all the margins are one chip's. */
static void print_row(const tms_margin *margin, const char *chip, const tms_terminal *terminal) {
    pad(terminal,
        tms_terminal_print(terminal, TMS_STYLE_PLAIN, "  %s%s%s", chip != NULL ? chip : "",
                           chip != NULL ? " " : "", margin->name),
        NAME_WIDTH);
    pad(terminal,
        tms_terminal_print(terminal, TMS_STYLE_PLAIN, "%s", tms_time_text(margin->worst_ps).text),
        FIGURE_WIDTH - 4);
    pad(terminal,
        tms_terminal_print(terminal, TMS_STYLE_PLAIN, "%s %s", margin->is_maximum ? "max" : "min",
                           tms_time_text(margin->limit_ps).text),
        FIGURE_WIDTH);
    const bool is_broken = margin->room_ps < 0;
    const tms_ps size_ps = (tms_ps)(is_broken ? -margin->room_ps : margin->room_ps);
    const bool is_unsure = size_ps < margin->resolution_ps;
    const tms_style style = is_unsure   ? TMS_STYLE_NOTE
                            : is_broken ? TMS_STYLE_ERROR
                                        : TMS_STYLE_PLAIN;
    tms_terminal_print(terminal, style, "%s%s", is_broken ? "-" : "", tms_time_text(size_ps).text);
    if (is_unsure) {
        fprintf(terminal->out, " \xC2\xB1 %s", tms_time_text(margin->resolution_ps).text);
    }
    fputc('\n', terminal->out);
}

void tms_print_margins(const tms_report *report, const tms_terminal *terminal) {
    size_t count = 0;
    const tms_margin *const margins = tms_margins(report->board, &count);
    if (count == 0) {
        return;
    }
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "%-*s%-*s%-*sroom\n", NAME_WIDTH, "Timing",
                       FIGURE_WIDTH - 4, "worst", FIGURE_WIDTH, "limit");
    bool is_mixed = false;
    for (size_t i = 0; i < count; i++) {
        is_mixed |= margins[i].chip != margins[0].chip;
    }
    size_t shown = 0;
    for (size_t i = 0; i < count; i++) {
        if (report->shows_all || deserves_row(margins, count, &margins[i])) {
            shown++;
            print_row(&margins[i], is_mixed ? tms_chip_name(report->board, margins[i].chip) : NULL,
                      terminal);
        }
    }
    if (shown < count) {
        tms_terminal_print(terminal, TMS_STYLE_FAINT,
                           "  and %zu with as much room or more (--all lists them)\n",
                           count - shown);
    }
}
