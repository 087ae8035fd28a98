/* Firmware spins: on a flag that an interrupt will set, or for ever. No virtual time passes then,
 * so a timer on the process's CPU time looks in, much as an interrupt would. */
#include <signal.h>
#include <sys/time.h>

#include "cosim/shim/mcu.h"

enum {
    LOOK_US = 4000,
    LOOKS_TO_GIVE_UP = 64,
    /* A long spin gets more interrupts at each look: this fraction of those that it has had. */
    SERVED_SHARE = 16,
};

static struct {
    bool is_on;
    struct sigaction old_action;
    uint32_t idle_looks;
    uint64_t served;
} watchdog;

static void give_up(void) {
    char text[160];
    snprintf(text, sizeof text,
             "from %s the program spins without waiting or touching a pin, so the pins hold their "
             "levels",
             tms_time_text(tms_mcu_now()).text);
    tms_mcu_remark(TMS_NOTE, text);
    tms_mcu_wait_until(TMS_TIME_MAX);
    tms_mcu_leave(TMS_STOPPED);
}

/* This calls into the board only when the program has been away from the shim for a whole period,
 * so it never finds the board half changed. */
static void look(int signal_number) {
    (void)signal_number;
    if (tms_mcu_take_progress()) {
        watchdog.idle_looks = 0;
        watchdog.served = 0;
        return;
    }
    const uint64_t served = watchdog.served;
    uint64_t count = 0;
    while (count <= served / SERVED_SHARE && tms_mcu_serve_interrupt(TMS_TIME_MAX)) {
        count++;
    }
    watchdog.served = served + count;
    watchdog.idle_looks = count > 0 ? 0 : watchdog.idle_looks + 1;
    if (watchdog.idle_looks >= LOOKS_TO_GIVE_UP) {
        give_up();
    }
    tms_mcu_take_progress(); /* that was ours, not the program's */
}

void tms_watchdog_start(void) {
    /* Not deferred: an interrupt handler can spin too, and a run can end by a jump out of one. */
    struct sigaction action = {.sa_handler = look, .sa_flags = (int)(SA_RESTART | SA_NODEFER)};
    sigemptyset(&action.sa_mask);
    sigaction(SIGVTALRM, &action, &watchdog.old_action);
    watchdog.is_on = true;
    watchdog.idle_looks = 0;
    watchdog.served = 0;
    const struct itimerval timer = {{0, LOOK_US}, {0, LOOK_US}};
    setitimer(ITIMER_VIRTUAL, &timer, NULL);
}

void tms_watchdog_stop(void) {
    if (watchdog.is_on) {
        const struct itimerval off = {{0, 0}, {0, 0}};
        setitimer(ITIMER_VIRTUAL, &off, NULL);
        sigaction(SIGVTALRM, &watchdog.old_action, NULL);
        watchdog.is_on = false;
    }
}
