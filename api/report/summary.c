/* The summary: chips, LEDs, current and timing first, so that the problems are left on screen. */
#include <inttypes.h>
#include <string.h>

#include "api/report/report.h"

enum {
    DETAIL_LINES_MAX = 20, /* beyond this, chips are drawn together and not one by one */
    BOARD_LINES_MAX = 16,
    FEW_CHIPS = 16, /* so few get twice the lines, as shrinking would blur one into the next */
    ALL_LINES_MAX = 2000,
    RUNS_MAX = 5,
    RUN_HEADINGS_MAX = 2,
};

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static tms_words amount_text(double thousandths, const char *unit) {
    tms_words words;
    const bool is_large = thousandths >= 999.5;
    const double value = is_large ? thousandths / 1000 : thousandths;
    const uint64_t hundredths = (uint64_t)(value * 100 + 0.5);
    if (value < 9.995) {
        snprintf(words.text, sizeof words.text, "%" PRIu64 ".%02" PRIu64 " %s%s", hundredths / 100,
                 hundredths % 100, is_large ? "" : "m", unit);
    } else {
        const uint64_t tenths = (uint64_t)(value * 10 + 0.5);
        snprintf(words.text, sizeof words.text, "%" PRIu64 ".%" PRIu64 " %s%s", tenths / 10,
                 tenths % 10, is_large ? "" : "m", unit);
    }
    return words;
}

/* How many chips from `first` on have its type and its settings. */
static size_t group_size(tms_board *board, size_t first, const tms_chip_state *state) {
    size_t chip = first + 1;
    for (; tms_chip_type(board, chip) == tms_chip_type(board, first); chip++) {
        tms_chip_state other;
        tms_chip_state_get(board, chip, &other);
        if (strcmp(other.settings, state->settings) != 0) {
            break;
        }
    }
    return chip - first;
}

/* The heading of one chip, or of all that follow it and are like it. Returns their number. */
static size_t print_heading(tms_board *board, size_t chip, bool may_group,
                            const tms_terminal *terminal) {
    tms_chip_state state;
    tms_chip_state_get(board, chip, &state);
    const size_t count = may_group ? group_size(board, chip, &state) : 1;
    uint32_t column =
        tms_terminal_print(terminal, TMS_STYLE_BOLD, "%s", tms_chip_name(board, chip));
    if (count > 1) {
        column += tms_terminal_print(terminal, TMS_STYLE_BOLD, " to %s",
                                     tms_chip_name(board, chip + count - 1));
    }
    column +=
        tms_terminal_print(terminal, TMS_STYLE_PLAIN, " (%s): ", tms_chip_type(board, chip)->title);
    tms_terminal_wrap(terminal, column, 2, state.settings);
    return count;
}

static void print_hidden(size_t count, const tms_terminal *terminal) {
    tms_terminal_print(terminal, TMS_STYLE_FAINT, "(%zu more chip%s; --all lists them)\n", count,
                       plural(count));
}

/* A run of chips of one type gets its first few headings and its last chip's. */
static size_t print_run(tms_board *board, size_t chip, const tms_terminal *terminal) {
    size_t end = chip;
    while (tms_chip_type(board, end) == tms_chip_type(board, chip)) {
        end++;
    }
    for (size_t headings = 0; chip < end; headings++) {
        if (headings == RUN_HEADINGS_MAX && end - chip > 2) {
            print_hidden(end - chip - 1, terminal);
            chip = end - 1;
        }
        chip += print_heading(board, chip, true, terminal);
    }
    return end;
}

static void print_headings(tms_board *board, const tms_terminal *terminal) {
    const size_t count = tms_chip_count(board);
    size_t chip = 0;
    for (size_t runs = 0; chip < count && runs < RUNS_MAX; runs++) {
        chip = print_run(board, chip, terminal);
    }
    if (chip < count) {
        print_hidden(count - chip, terminal);
    }
}

/* Whether drawing chip by chip, in the datasheet's rows and columns, is short and loses nothing:
 * no matrix goes on in the next chip, and no board file has moved an LED. */
static bool suits_detail(tms_board *board) {
    size_t lines = 0;
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        const tms_type *const type = tms_chip_type(board, chip);
        lines += type->rows + 2U;
        if (lines > DETAIL_LINES_MAX ||
            (type->rows > 1 && type == tms_chip_type(board, chip + 1))) {
            return false;
        }
    }
    size_t count = 0;
    const tms_place *const places = tms_layout(board, &count);
    for (size_t i = 0, first = 0; places != NULL && i < count; i++) {
        first = places[i].chip == places[first].chip ? first : i;
        const tms_type *const type = tms_chip_type(board, places[i].chip);
        const size_t row = places[i].led / type->columns;
        const size_t column = type->is_rgb ? 0 : places[i].led % type->columns;
        if (places[i].x - places[first].x != (float)column ||
            places[i].y - places[first].y != (float)row) {
            return false;
        }
    }
    return true;
}

static tms_status print_chips(const tms_report *report, const tms_terminal *terminal,
                              tms_error *error) {
    tms_board *const board = report->board;
    const size_t count = tms_chip_count(board);
    const bool fits = suits_detail(board);
    if (fits || report->shows_all) {
        for (size_t chip = 0; chip < count; chip++) {
            print_heading(board, chip, false, terminal);
            tms_draw_chip(board, chip, terminal);
        }
    } else {
        print_headings(board, terminal);
    }
    if (fits) {
        return TMS_OK;
    }
    fputc('\n', terminal->out);
    const uint32_t lines = count <= FEW_CHIPS ? 2 * BOARD_LINES_MAX : BOARD_LINES_MAX;
    return tms_draw_board(board, report->shows_all ? ALL_LINES_MAX : lines, terminal, error);
}

static void print_current(tms_board *board, const tms_terminal *terminal) {
    size_t total = 0;
    size_t lit = 0;
    tms_led brightest = {0};
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        tms_led leds[TMS_LEDS_MAX];
        const size_t count = tms_leds(board, chip, leds);
        total += count;
        for (size_t i = 0; i < count; i++) {
            lit += leds[i].current_ma > 0 ? 1 : 0;
            brightest = leds[i].current_ma > brightest.current_ma ? leds[i] : brightest;
        }
    }
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\nLEDs");
    fprintf(terminal->out, "    %zu of %zu lit", lit, total);
    if (lit > 0) {
        fprintf(terminal->out, "; the brightest takes %s mean, %s peak",
                amount_text(brightest.current_ma, "A").text,
                amount_text(brightest.peak_ma, "A").text);
    }
    const tms_supply supply = tms_report_supply(board);
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\nSupply");
    fprintf(terminal->out, "  %s mean, %s peak", amount_text(supply.mean_ma, "A").text,
            amount_text(supply.peak_ma, "A").text);
    if (supply.dissipation_mw >= 0) {
        fprintf(terminal->out, "; %s dissipated in the chip%s",
                amount_text(supply.dissipation_mw, "W").text, plural(tms_chip_count(board)));
    }
    fputc('\n', terminal->out);
}

static void print_verdict(const tms_report *report, const tms_terminal *terminal) {
    const tms_totals totals = tms_report_totals(report);
    FILE *const out = terminal->out;
    tms_terminal_print(terminal, totals.has_failed ? TMS_STYLE_ERROR : TMS_STYLE_GOOD, "\n%s",
                       totals.has_failed ? "Failed" : "Passed");
    fprintf(out, " after %s: %zu error%s, %zu warning%s",
            tms_time_text(tms_now(report->board)).text, totals.errors, plural(totals.errors),
            totals.warnings, plural(totals.warnings));
    if (report->is_strict && totals.warnings > 0) {
        fputs(" (--strict)", out);
    }
    if (totals.allowed > 0) {
        fprintf(out, ", %zu allowed", totals.allowed);
    }
    if (totals.expectations > 0) {
        fprintf(out, "; %" PRIu64 " of %" PRIu64 " expectation%s met",
                totals.expectations - totals.failed_expectations, totals.expectations,
                plural(totals.expectations));
    }
    if (totals.unreached_expectations > 0) {
        tms_terminal_print(terminal, TMS_STYLE_PLAIN, "; ");
        tms_terminal_print(terminal, TMS_STYLE_WARNING,
                           "%" PRIu64 " expectation%s not reached before --until",
                           totals.unreached_expectations, plural(totals.unreached_expectations));
    }
    fputs(".\n", out);
}

tms_status tms_report_text(const tms_report *report, FILE *out, tms_error *error) {
    const tms_terminal terminal = tms_terminal_of(out);
    if (report->is_quiet) {
        tms_print_problems(report, &terminal);
        return TMS_OK;
    }
    const tms_status status = print_chips(report, &terminal, error);
    if (status == TMS_OK) {
        print_current(report->board, &terminal);
        tms_print_margins(report, &terminal);
        tms_print_problems(report, &terminal);
        print_verdict(report, &terminal);
    }
    return status;
}
