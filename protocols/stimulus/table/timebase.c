#include "protocols/stimulus/table/timebase.h"

#include <math.h>

static const tms_tick second = {TMS_S(1), 1};

static bool holds_numbers(const tms_column_survey *column) {
    return column->counts[TMS_CELL_NUMBER] > column->counts[TMS_CELL_HIGH];
}

/* Without a heading to say so, the first column is the time if it behaves like one. */
static size_t find_column(const tms_table_head *head) {
    const tms_outline *const outline = &head->outline;
    const tms_survey *const survey = &head->survey;
    const tms_column_survey *const first = &survey->columns[0];
    if (outline->time_column != TMS_NONE || outline->column_count < 2) {
        return outline->time_column;
    }
    if (head->writer->starts_with_seconds) {
        return 0;
    }
    if (head->writer->is_sigrok && head->listed.count > 0) {
        /* One column more than channels is the time or the trigger, and two are both. A time
         * column is all zeros if sigrok did not know the rate. */
        const size_t count = outline->column_count;
        const bool has_trigger =
            outline->names.count > 0
                ? tms_span_is(tms_cell(&outline->names, count - 1), "trigger")
                : !holds_numbers(first) && survey->columns[count - 1].counts[TMS_CELL_HIGH] <= 1;
        return count > head->listed.count + (has_trigger ? 1 : 0) ? 0 : TMS_NONE;
    }
    /* Volts wander up and down. A time that runs backwards late is left for a pass to report. */
    const bool rises = survey->time.count * 2 > survey->row_count && survey->time.least_step > 0;
    return holds_numbers(first) && rises ? 0 : TMS_NONE;
}

/* The tick of a table that counts samples. */
static tms_tick sample_tick(const tms_timebase *timebase, const tms_reader_options *options) {
    if (timebase->rate_hz > 0) {
        return tms_tick_of_rate(timebase->rate_hz);
    }
    return (tms_tick){options->resolution_ps, 1};
}

/* The rates in whole megahertz whose period, cut to an integer, is `period`. */
static size_t rates_of_period(uint64_t ticks_a_second, uint64_t period, double *rate_hz) {
    const uint64_t highest = ticks_a_second / 1000000 / period;
    *rate_hz = (double)highest * 1e6;
    return (size_t)(highest - ticks_a_second / 1000000 / (period + 1));
}

/* sigrok writes whole numbers of the first unit, from seconds down by thousands, that is no longer
 * than a sample. Up to 0.5.2 it cuts the period to an integer and adds that up, starting at one
 * period; later it cuts each time, starting at 0. */
static void read_sigrok_times(tms_timebase *timebase, const tms_table_head *head,
                              const tms_reader_options *options) {
    const tms_time_survey *const time = &head->survey.time;
    double rate_hz = timebase->rate_hz;
    if (rate_hz == 0 && options->resolution_ps != 0) {
        rate_hz = 1e12 / (double)options->resolution_ps;
    }
    tms_tick unit = head->outline.time_label.unit;
    if (unit.ps == 0 && rate_hz > 0) {
        for (unit = second; 1e12 / (double)unit.ps < rate_hz && unit.ps > 1;) {
            unit.ps /= 1000;
        }
    }
    timebase->tick = unit;
    if (unit.ps == 0 || unit.ps > TMS_S(1) || unit.ticks != 1 || time->divisor == 0) {
        return;
    }
    const uint64_t ticks_a_second = TMS_S(1) / unit.ps;
    if (rate_hz == 0 && time->first > 0) {
        const size_t rates = rates_of_period(ticks_a_second, time->divisor, &rate_hz);
        if (rates > 1 || (rates == 0 && ticks_a_second % time->divisor != 0)) {
            timebase->doubt = "sigrok cuts the sample period to a whole number, so its times can "
                              "be some per cent short. Give the true period with --resolution.";
        }
        timebase->rate_hz = rate_hz = rates == 1 ? rate_hz : 0;
    }
    const uint64_t period = rate_hz >= 1 ? (uint64_t)((double)ticks_a_second / rate_hz) : 0;
    if (period > 0 && time->divisor % period == 0) {
        timebase->tick = tms_tick_of_rate(rate_hz);
        timebase->tick.ticks *= period;
    } else if (timebase->rate_hz > 0) {
        timebase->is_rounded = true;
        timebase->grid = tms_grid_of_rate(timebase->rate_hz);
    }
}

/* With dedup on, sigrok after 0.5.2 numbers the rows that it writes rather than the samples; so
 * does any version that writes no times. Then every row changes and is one sample long. */
static bool has_lost_its_times(const tms_timebase *timebase, const tms_table_head *head) {
    enum { ROWS_TO_JUDGE = 32 };
    const tms_survey *const survey = &head->survey;
    const double sample_ticks =
        1e12 / timebase->rate_hz / (double)timebase->tick.ps * (double)timebase->tick.ticks;
    return timebase->column != TMS_NONE && survey->row_count >= ROWS_TO_JUDGE &&
           survey->changing_rows + 3 >= survey->row_count && survey->time.first == 0 &&
           survey->time.most_step < sample_ticks * 1.5;
}

static tms_tick unit_of_column(tms_timebase *timebase, const tms_table_head *head) {
    /* Slower than any of the buses, were the unit anything less than a second. */
    const double longest_step_s = 1e-4;
    const tms_time_survey *const time = &head->survey.time;
    if (time->cell_unit.ps != 0) {
        return time->cell_unit;
    }
    if (head->outline.time_label.unit.ps != 0) {
        return head->outline.time_label.unit;
    }
    if (head->writer->starts_with_seconds) {
        return second;
    }
    if (time->least_step < longest_step_s) {
        timebase->guess = "times taken as seconds";
        return second;
    }
    return (tms_tick){0};
}

/* Where every sample has a row, the rows show the rate. */
static void find_even_rows(tms_timebase *timebase, const tms_survey *survey) {
    enum { ROWS_TO_JUDGE = 8 };
    const tms_time_survey *const time = &survey->time;
    const double tick_ps = (double)timebase->tick.ps / (double)timebase->tick.ticks;
    double row_ps = tick_ps;
    if (!timebase->counts_rows) {
        const bool lists_changes =
            !survey->has_volts && survey->changing_rows + 2 >= survey->row_count;
        if (lists_changes || time->count < ROWS_TO_JUDGE || time->has_repeats ||
            time->most_step > time->least_step * 1.25) {
            return;
        }
        row_ps *= (time->last - time->first) / (double)(time->count - 1);
    }
    if (row_ps < 1 || row_ps > (double)TMS_S(1)) {
        return;
    }
    /* Six digits: the rest is the rounding of the times. */
    const double grain_hz = timebase->counts_rows ? 1e-3 : pow(10, floor(log10(1e12 / row_ps)) - 5);
    if (timebase->rate_hz == 0) {
        timebase->rate_hz = round(1e12 / row_ps / grain_hz) * grain_hz;
    }
    timebase->row_ps = (tms_ps)llround(row_ps);
}

static tms_status ask_for_time_base(const tms_timebase *timebase, const tms_table_head *head,
                                    const char *name, tms_error *error) {
    if (timebase->counts_rows || head->outline.time_label.counts_samples) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: the table has no time base: it %s and states no sample rate. Give "
                        "the sample period, such as --resolution 1us.",
                        name, timebase->counts_rows ? "has no times" : "counts samples");
    }
    return tms_fail(error, TMS_ERR_INPUT,
                    "%s: the table has no time base: its time column names no unit. Give the "
                    "length of one unit, such as --timescale 1us, or head the column 'Time (us)'.",
                    name);
}

static void find_tick(tms_timebase *timebase, const tms_table_head *head,
                      const tms_reader_options *options) {
    const tms_time_survey *const time = &head->survey.time;
    if (options->timescale_ps != 0) {
        timebase->tick = (tms_tick){options->timescale_ps, 1};
    } else if (timebase->counts_rows || head->outline.time_label.counts_samples) {
        timebase->tick = sample_tick(timebase, options);
    } else if (head->writer->is_sigrok && !time->has_fractions) {
        read_sigrok_times(timebase, head, options);
    } else {
        timebase->tick = unit_of_column(timebase, head);
    }
}

tms_status tms_timebase_find(tms_timebase *timebase, const tms_table_head *head,
                             const tms_reader_options *options, const char *name,
                             tms_error *error) {
    const tms_time_survey *const time = &head->survey.time;
    const bool is_sigrok = head->writer->is_sigrok;
    *timebase =
        (tms_timebase){.column = find_column(head), .rate_hz = tms_stated_rate_hz(&head->outline)};
    timebase->rate_hz = timebase->rate_hz >= 1 ? timebase->rate_hz : 0;
    timebase->counts_rows = timebase->column == TMS_NONE ||
                            (is_sigrok && time->count > 1 && time->first == 0 && time->last == 0);
    if (!timebase->counts_rows && time->may_be_grouped && options->timescale_ps == 0) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: times such as 1,250 may have a decimal mark or a thousands separator. "
                        "Save them without thousands separators; or, if it is a decimal mark, "
                        "confirm the unit with --timescale.",
                        name);
    }
    find_tick(timebase, head, options);
    if (timebase->tick.ps == 0) {
        return ask_for_time_base(timebase, head, name, error);
    }
    if (is_sigrok && timebase->rate_hz > 0 && has_lost_its_times(timebase, head)) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: every row is a change and one sample long, so sigrok's 'dedup' option "
                        "has lost the times. Export again without it, or use the .sr file.",
                        name);
    }
    if (options->timescale_ps != 0) {
        timebase->rate_hz = 0;
    } else if (timebase->rate_hz > 0) {
        const double length_ps = tms_stated_sample_count(&head->outline) / timebase->rate_hz * 1e12;
        timebase->length_ps = length_ps < (double)TMS_TIME_MAX ? (tms_ps)llround(length_ps) : 0;
    }
    find_even_rows(timebase, &head->survey);
    if (is_sigrok && timebase->rate_hz > 0) {
        /* Even with dedup on, the last row is the last sample. */
        timebase->row_ps = (tms_ps)llround(1e12 / timebase->rate_hz);
    }
    return TMS_OK;
}
