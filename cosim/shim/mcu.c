/* Virtual time: the program's own code takes none, and each call to the shim takes its share. */
#include "cosim/shim/mcu.h"

#include <signal.h>
#include <string.h>

#include "cosim/shim/ports.h"

/* An idle turn lasts this fraction of the idle time so far, which bounds its error. */
enum { IDLE_SHARE = 256 };
/* Turns stay short this long after each tick, so that the program sees it when it comes. */
#define ALERT_PS TMS_US(8)

static struct mcu {
    tms_board *board;
    tms_ps unattached_ps;
    tms_mcu_event *events; /* by due time */
    bool holds_interrupts;
    tms_ps idle_since_ps;
    tms_ps polled_ps;
    bool has_gpio_time;
    tms_ps gpio_ps;
    double clock_hz;
    bool has_console;
    FILE *console;
    bool is_mid_line;
    void (*on_end)(tms_status status);
    volatile sig_atomic_t is_busy;
    volatile sig_atomic_t has_progress;
} mcu;

tms_error *tms_mcu_error(void) {
    static tms_error error;
    return &error;
}

const char *tms_shim_error(void) {
    return tms_mcu_error()->message;
}

tms_board *tms_mcu_board(void) {
    return mcu.board;
}

tms_ps tms_mcu_now(void) {
    return mcu.board != NULL ? tms_now(mcu.board) : mcu.unattached_ps;
}

void tms_shim_set_gpio_time(tms_ps time_ps) {
    mcu.has_gpio_time = true;
    mcu.gpio_ps = time_ps;
}

tms_status tms_shim_set_clock(double clock_hz) {
    if (!(clock_hz >= 1e3 && clock_hz <= 1e9)) {
        return tms_fail(tms_mcu_error(), TMS_ERR_ARGUMENT,
                        "the clock must be from 1kHz to 1000MHz; write it like 72MHz");
    }
    mcu.clock_hz = clock_hz;
    return TMS_OK;
}

double tms_mcu_clock_hz(void) {
    return mcu.clock_hz > 0 ? mcu.clock_hz : tms_mcu_family.clock_hz;
}

void tms_shim_set_console(FILE *console) {
    mcu.has_console = true;
    mcu.console = console;
}

void tms_mcu_print(uint8_t byte) {
    FILE *console = mcu.has_console ? mcu.console : stdout;
    if (console != NULL && byte != '\r' && byte != '\0') {
        const bool is_control = (byte < ' ' && byte != '\n' && byte != '\t') || byte == 0x7F;
        fputc(is_control ? '?' : byte, console);
        mcu.is_mid_line = byte != '\n';
    }
}

void tms_mcu_remark(tms_severity severity, const char *text) {
    if (mcu.board == NULL) {
        return;
    }
    size_t count = 0;
    const tms_remark *remarks = tms_remarks(mcu.board, &count);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(remarks[i].text, text) == 0) {
            return;
        }
    }
    tms_remark_add(mcu.board, severity, "%s", text);
}

static void flush_registers(void) {
    if (tms_mcu_family.flush_registers != NULL) {
        tms_mcu_family.flush_registers();
    }
}

tms_board *tms_mcu_enter(void) {
    mcu.is_busy = true;
    return mcu.board;
}

tms_status tms_mcu_leave(tms_status status) {
    if (status != TMS_OK && status != TMS_NACK) {
        tms_fail(tms_mcu_error(), status, "%s", tms_board_error(mcu.board));
        void (*on_end)(tms_status) = mcu.on_end;
        if (on_end != NULL) {
            tms_watchdog_stop();
            mcu.on_end = NULL;
            mcu.holds_interrupts = false;
            mcu.is_busy = false;
            on_end(status == TMS_STOPPED ? TMS_OK : status);
        }
    }
    mcu.is_busy = false;
    return status;
}

bool tms_mcu_take_progress(void) {
    const bool has_progress = mcu.has_progress || mcu.is_busy;
    mcu.has_progress = false;
    return has_progress;
}

static void advance_to(tms_ps time_ps) {
    if (time_ps <= tms_mcu_now()) {
        return;
    }
    mcu.has_progress = true;
    if (mcu.board == NULL) {
        mcu.unattached_ps = time_ps;
        return;
    }
    tms_mcu_leave(tms_advance_to(tms_mcu_enter(), time_ps));
}

void tms_mcu_cancel(tms_mcu_event *event) {
    for (tms_mcu_event **link = &mcu.events; *link != NULL; link = &(*link)->next) {
        if (*link == event) {
            *link = event->next;
            return;
        }
    }
}

void tms_mcu_schedule(tms_mcu_event *event, tms_ps due_ps) {
    mcu.is_busy = true;
    tms_mcu_cancel(event);
    tms_mcu_event **link = &mcu.events;
    while (*link != NULL && (*link)->due_ps <= due_ps) {
        link = &(*link)->next;
    }
    event->due_ps = due_ps;
    event->next = *link;
    *link = event;
    mcu.is_busy = false;
}

static tms_mcu_event *next_event(void) {
    tms_mcu_event *event = mcu.events;
    while (event != NULL && event->is_interrupt &&
           (mcu.holds_interrupts || !tms_mcu_family.interrupts_enabled())) {
        event = event->next;
    }
    return event;
}

/* Runs to the next event that can fire, if it is due by `limit_ps`, and returns it; else NULL. */
static const tms_mcu_event *step(tms_ps limit_ps) {
    flush_registers();
    tms_mcu_event *event = next_event();
    if (event == NULL || event->due_ps > limit_ps) {
        return NULL;
    }
    advance_to(event->due_ps);
    tms_mcu_cancel(event);
    const bool held = mcu.holds_interrupts;
    mcu.holds_interrupts = true;
    event->fire(event->user);
    mcu.holds_interrupts = held;
    return event;
}

bool tms_mcu_serve_interrupt(tms_ps limit_ps) {
    const tms_mcu_event *event = step(limit_ps);
    while (event != NULL && !event->is_interrupt) {
        event = step(limit_ps);
    }
    return event != NULL;
}

void tms_mcu_drain(bool (*is_done)(void)) {
    const bool held = mcu.holds_interrupts;
    mcu.holds_interrupts = true;
    flush_registers();
    while (!is_done() && step(TMS_NEVER) != NULL) {
    }
    mcu.holds_interrupts = held;
}

void tms_mcu_wait_until(tms_ps time_ps) {
    while (step(time_ps) != NULL) {
    }
    advance_to(time_ps);
}

void tms_mcu_wait_units(uint64_t count, tms_ps unit_ps) {
    const tms_ps now_ps = tms_mcu_now();
    const bool is_too_long = unit_ps != 0 && count > (TMS_TIME_MAX - now_ps) / unit_ps;
    tms_mcu_wait_until(is_too_long ? TMS_TIME_MAX : now_ps + count * unit_ps);
}

void tms_shim_wait(tms_ps duration_ps) {
    tms_mcu_wait_units(1, duration_ps);
}

void tms_mcu_wait_cycles(uint64_t cycles) {
    tms_mcu_wait_units(cycles, (tms_ps)((double)TMS_S(1) / tms_mcu_clock_hz() + 0.5));
}

void tms_mcu_wait_gpio(bool is_read) {
    const tms_ps gpio_ps = mcu.has_gpio_time ? mcu.gpio_ps : tms_mcu_family.gpio_ps;
    if (is_read && gpio_ps == 0) {
        tms_mcu_wait_cycles(1); /* or a loop that waits on a pin would stop the clock */
    } else {
        tms_shim_wait(gpio_ps);
    }
}

void tms_mcu_poll(void) {
    const tms_ps now_ps = tms_mcu_now();
    if (now_ps != mcu.polled_ps) {
        mcu.idle_since_ps = now_ps;
    }
    const bool is_alert = now_ps % TMS_MS(1) < ALERT_PS;
    tms_ps end_ps = now_ps + (is_alert ? 0 : (now_ps - mcu.idle_since_ps) / IDLE_SHARE);
    const tms_ps tick_ps = (now_ps / TMS_MS(1) + 1) * TMS_MS(1);
    const tms_mcu_event *event = next_event();
    end_ps = end_ps < tick_ps ? end_ps : tick_ps;
    end_ps = event == NULL || end_ps < event->due_ps ? end_ps : event->due_ps;
    mcu.polled_ps = end_ps > now_ps + TMS_POLL_PS ? end_ps : now_ps + TMS_POLL_PS;
    tms_mcu_wait_until(mcu.polled_ps);
}

void tms_mcu_run(void (*setup)(void), void (*loop)(void), void (*on_end)(tms_status status)) {
    mcu.on_end = on_end;
    tms_watchdog_start();
    if (setup != NULL) {
        setup();
    }
    while (loop != NULL) {
        loop();
        tms_mcu_poll();
    }
    tms_mcu_wait_until(TMS_TIME_MAX);
    tms_mcu_leave(TMS_STOPPED);
}

void tms_shim_attach(tms_board *board) {
    if (mcu.board != NULL) {
        tms_shim_detach();
    }
    /* Pins that constructors have set stay set, but what they sent is over. */
    tms_mcu_drain(tms_shifters_idle);
    mcu.board = board;
    mcu.idle_since_ps = mcu.polled_ps = tms_mcu_now();
    tms_wiring_attach();
}

void tms_shim_detach(void) {
    tms_watchdog_stop();
    mcu.on_end = NULL;
    tms_mcu_drain(tms_shifters_idle);
    if (mcu.is_mid_line) {
        tms_mcu_print('\n');
    }
    mcu = (struct mcu){0};
    tms_wiring_reset();
    tms_shifters_reset();
    tms_mcu_family.reset();
}
