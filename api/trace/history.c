/* A picture is what a chip would go on showing if nothing more were sent. It is read between
 * transfers, just before the next thing that the host does, so it depends on what was sent and not
 * on when: neither the bus speed nor the phase of the scan can tear it. */
#include "api/trace/history.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/report/report.h"

enum { VALUES_KEPT = 6 };

/* Something that may change the picture: a transfer, a control pin or a setting. */
typedef struct {
    tms_ps start_ps;
    tms_ps end_ps;
    size_t bus; /* TMS_NONE unless it is a transfer */
    tms_origin origin;
    uint32_t values[VALUES_KEPT];
    uint32_t value_count;
    uint8_t bits;
} act;

static void add_act(tms_history *history, tms_ps time_ps, size_t bus, tms_origin origin) {
    const act fresh = {.start_ps = time_ps, .end_ps = time_ps, .bus = bus, .origin = origin};
    if (tms_array_add(&history->acts, &fresh, sizeof fresh) == NULL) {
        history->lacks_memory = true;
    } else if (bus != TMS_NONE) {
        history->open_acts[bus] = history->acts.count - 1;
    }
}

static void on_event(void *user, const tms_event *event) {
    tms_history *const history = user;
    if (event->kind == TMS_EVENT_BEGIN) {
        add_act(history, event->start_ps, event->bus, event->origin);
    }
    if ((event->kind != TMS_EVENT_DATA && event->kind != TMS_EVENT_END) ||
        history->open_acts[event->bus] == TMS_NONE) {
        return;
    }
    act *const transfer = (act *)history->acts.items + history->open_acts[event->bus];
    /* A DMX packet is known to be over only at the next break, long after it took effect. */
    if (event->kind == TMS_EVENT_DATA ||
        tms_bus_at(history->board, event->bus)->kind != TMS_BUS_DMX) {
        transfer->end_ps = event->time_ps;
    }
    if (event->kind == TMS_EVENT_DATA && transfer->value_count++ < VALUES_KEPT) {
        transfer->values[transfer->value_count - 1] = event->value;
        transfer->bits = event->bits;
    }
}

static void on_host(void *user, const tms_step *step) {
    tms_history *const history = user;
    if (((step->levels ^ history->control_levels) & history->control_mask) != 0) {
        history->control_levels = step->levels;
        add_act(history, step->time_ps, TMS_NONE, (tms_origin){0});
    }
}

static void on_setting(void *user, tms_ps time_ps, size_t chip, const char *key, double value) {
    (void)chip;
    (void)key;
    (void)value;
    add_act(user, time_ps, TMS_NONE, (tms_origin){0});
}

tms_status tms_history_start(tms_history *history, tms_board *board, tms_error *error) {
    *history = (tms_history){.board = board, .timeline = tms_timeline_record(board)};
    memset(history->open_acts, 0xFF, sizeof history->open_acts);
    for (size_t net = 0; net < tms_net_count(board); net++) {
        history->control_mask |= (uint64_t)(tms_net_at(board, net)->role == TMS_NET_CONTROL) << net;
        history->control_levels |= (uint64_t)tms_net_level(board, net) << net;
    }
    const tms_observer observer = {
        .on_event = on_event, .on_host = on_host, .on_setting = on_setting, .user = history};
    if (history->timeline == NULL || tms_observe(board, &observer) != TMS_OK) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    return TMS_OK;
}

/* One LED's current from a time on. */
typedef struct {
    tms_ps time_ps;
    uint32_t led;
    uint32_t current_na;
} glow;

typedef struct {
    tms_ps since_ps; /* when the last act that could concern the chip was over */
    uint32_t current_na[TMS_LEDS_MAX];
    tms_array glows;
} chip_story;

static void read_picture(tms_history *history, size_t chip, chip_story *story) {
    tms_led leds[TMS_LEDS_MAX];
    const size_t count = tms_leds(history->board, chip, leds);
    for (uint32_t led = 0; led < count; led++) {
        const glow now = {story->since_ps, led, (uint32_t)llround(leds[led].current_ma * 1e6)};
        if (now.current_na != story->current_na[led]) {
            story->current_na[led] = now.current_na;
            history->lacks_memory |= tms_array_add(&story->glows, &now, sizeof now) == NULL;
        }
    }
}

static tms_status read_pictures(tms_history *history, chip_story *stories, tms_ps end_ps) {
    tms_board *const board = history->board;
    const act *const acts = history->acts.items;
    tms_status status = tms_timeline_seek(history->timeline, 0);
    for (size_t i = 0; i <= history->acts.count && status == TMS_OK; i++) {
        const act last = {.start_ps = end_ps + 1, .end_ps = end_ps, .bus = TMS_NONE};
        const act *const next = i < history->acts.count ? &acts[i] : &last;
        if (next->start_ps > tms_now(board) + 1) {
            status = tms_timeline_play(history->timeline, next->start_ps - 1);
        }
        for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
            chip_story *const story = &stories[chip];
            if (next->bus != TMS_NONE && next->bus != tms_chip_bus(board, chip)) {
                continue;
            }
            /* Acts that touch or overlap have no picture between them. */
            if (story->since_ps < next->start_ps) {
                read_picture(history, chip, story);
            }
            story->since_ps = next->end_ps > story->since_ps ? next->end_ps : story->since_ps;
        }
    }
    return status;
}

static void declare_story(tms_trace *trace, size_t chip, const chip_story *story) {
    const char *const owner = tms_chip_name(trace->board, chip);
    const uint32_t counter = tms_trace_declare(trace, owner, TMS_SCOPE_LIGHT, TMS_SIGNAL_PICTURE,
                                               TMS_SIGNAL_NUMBER, TMS_NO_TRACK);
    uint32_t tracks[TMS_LEDS_MAX];
    memset(tracks, 0xFF, sizeof tracks);
    const glow *const glows = story->glows.items;
    uint32_t pictures = 0;
    for (size_t i = 0; i < story->glows.count; i++) {
        const glow *const change = &glows[i];
        if (change->time_ps != (i > 0 ? glows[i - 1].time_ps : 0)) {
            tms_trace_add(trace, change->time_ps, counter, ++pictures);
        }
        if (tracks[change->led] == TMS_NO_TRACK) {
            char led[32];
            char name[40];
            tms_led_name(tms_chip_type(trace->board, chip), change->led, led, sizeof led);
            snprintf(name, sizeof name, "%s_mA", led);
            tracks[change->led] = tms_trace_declare(trace, owner, TMS_SCOPE_LIGHT, name,
                                                    TMS_SIGNAL_CURRENT, TMS_NO_TRACK);
        }
        tms_trace_add(trace, change->time_ps, tracks[change->led], change->current_na);
    }
}

tms_status tms_history_add_light(tms_history *history, tms_trace *trace, tms_error *error) {
    const size_t chip_count = tms_chip_count(history->board);
    tms_unobserve(history->board, history);
    chip_story *const stories = calloc(chip_count, sizeof *stories);
    if (stories == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    for (size_t chip = 0; chip < chip_count; chip++) {
        tms_watch(history->board, chip, 0);
    }
    tms_ps end_ps = 0;
    tms_status status = tms_timeline_finish(history->timeline, &end_ps);
    status = status == TMS_OK ? read_pictures(history, stories, end_ps) : status;
    for (size_t chip = 0; chip < chip_count; chip++) {
        declare_story(trace, chip, &stories[chip]);
        free(stories[chip].glows.items);
    }
    free(stories);
    if (status != TMS_OK) {
        return tms_fail(error, status, "%s", tms_board_error(history->board));
    }
    return history->lacks_memory ? tms_fail(error, TMS_ERR_MEMORY, "out of memory") : TMS_OK;
}

void tms_history_describe(const tms_history *history, tms_ps time_ps, char *text, size_t size) {
    const act *const acts = history->acts.items;
    const act *last = NULL;
    for (size_t i = 0; i < history->acts.count && acts[i].start_ps <= time_ps; i++) {
        last = acts[i].bus != TMS_NONE ? &acts[i] : last;
    }
    if (last == NULL) {
        snprintf(text, size, "before the first transfer");
        return;
    }
    char values[VALUES_KEPT * 9 + 1] = "";
    for (uint32_t i = 0; i < last->value_count && i < VALUES_KEPT; i++) {
        const size_t used = strlen(values);
        snprintf(values + used, sizeof values - used, " %0*" PRIX32, last->bits / 4,
                 last->values[i]);
    }
    snprintf(text, size, "%s%s the %s transfer at %s:%s%s", tms_origin_text(last->origin).text,
             time_ps <= last->end_ps ? "in" : "after", tms_bus_at(history->board, last->bus)->name,
             tms_time_text(last->start_ps).text, last->value_count > 0 ? values : " no data",
             last->value_count > VALUES_KEPT ? " ..." : "");
}

void tms_history_free(tms_history *history) {
    if (history->board != NULL) {
        tms_unobserve(history->board, history);
    }
    if (history->timeline != NULL) {
        tms_timeline_free(history->timeline);
    }
    free(history->acts.items);
}
