/* Clocks and sleeps. */
#include "cosim/linux/preload/clock.h"

#include <errno.h>
#include <sys/time.h>

enum { NS_PER_US = 1000, US_PER_S = 1000000 };

tms_wire_clock tms_wire_clock_of(clockid_t clock) {
    switch (clock) {
    case CLOCK_REALTIME:
    case CLOCK_REALTIME_COARSE:
    case CLOCK_TAI:
        return TMS_CLOCK_REALTIME;
    case CLOCK_MONOTONIC:
    case CLOCK_MONOTONIC_COARSE:
    case CLOCK_MONOTONIC_RAW:
    case CLOCK_BOOTTIME:
        return TMS_CLOCK_MONOTONIC;
    default:
        return TMS_CLOCK_FROM_NOW;
    }
}

bool tms_is_valid_time(const struct timespec *time) {
    return time != NULL && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < TMS_NS_PER_S;
}

struct timespec tms_timespec_of(int64_t ns) {
    return (struct timespec){ns / TMS_NS_PER_S, ns % TMS_NS_PER_S};
}

tms_wire_request tms_wait_request(tms_wire_kind kind, tms_wire_clock clock,
                                  const struct timespec *time) {
    const uint64_t ns = time->tv_sec >= INT64_MAX / TMS_NS_PER_S
                            ? INT64_MAX
                            : (uint64_t)time->tv_sec * TMS_NS_PER_S + (uint64_t)time->tv_nsec;
    return (tms_wire_request){.kind = kind, .code = clock, .value = ns, .thread = gettid()};
}

static int64_t read_clock(tms_wire_clock clock) {
    return tms_link_ask((tms_wire_request){.kind = TMS_ASK_CLOCK, .code = clock}, NULL, 0, NULL, 0);
}

TMS_REPLACE(int, clock_gettime, (clockid_t clock, struct timespec *now)) {
    const tms_wire_clock ours = tms_wire_clock_of(clock);
    const int64_t now_ns = ours != TMS_CLOCK_FROM_NOW ? read_clock(ours) : -1;
    if (now_ns < 0) {
        return tms_real()->clock_gettime(clock, now);
    }
    *now = tms_timespec_of(now_ns);
    return 0;
}

TMS_REPLACE(int, gettimeofday, (struct timeval * now, struct timezone *zone)) {
    struct timespec exact;
    tms_clock_gettime(CLOCK_REALTIME, &exact);
    if (now != NULL) {
        *now = (struct timeval){exact.tv_sec, exact.tv_nsec / NS_PER_US};
    }
    if (zone != NULL) {
        *zone = (struct timezone){0};
    }
    return 0;
}

TMS_REPLACE(time_t, time, (time_t * now)) {
    struct timespec exact;
    tms_clock_gettime(CLOCK_REALTIME, &exact);
    if (now != NULL) {
        *now = exact.tv_sec;
    }
    return exact.tv_sec;
}

TMS_REPLACE(int, timespec_get, (struct timespec * now, int base)) {
    return base == TIME_UTC && tms_clock_gettime(CLOCK_REALTIME, now) == 0 ? base : 0;
}

static void close_link(void *link) {
    tms_link_close(*(const int *)link);
}

/* Through ppoll(), because a signal ends that as it ends a sleep, even with SA_RESTART. */
static int await_waking(int link, const sigset_t *mask) {
    struct pollfd reply = {link, POLLIN, 0};
    if (tms_real()->ppoll(&reply, 1, NULL, mask) < 0) {
        return EINTR;
    }
    return tms_link_receive(link, NULL, 0) == 0 ? 0 : ENODEV;
}

static int sleep_on(int link, tms_wire_request request, const sigset_t *mask, int64_t *due_ns) {
    *due_ns = tms_link_send(link, request, NULL, 0) == 0 ? tms_link_receive(link, NULL, 0) : -1;
    return *due_ns < 0 ? ENODEV : await_waking(link, mask);
}

int tms_board_sleep(tms_wire_clock clock, const struct timespec *time, const sigset_t *mask,
                    struct timespec *left) {
    const int saved = errno;
    int64_t due_ns = 0;
    volatile int result = ENODEV;
    int link = tms_link_open(false);
    if (link >= 0) {
        pthread_cleanup_push(close_link, &link);
        result = sleep_on(link, tms_wait_request(TMS_ASK_SLEEP, clock, time), mask, &due_ns);
        pthread_cleanup_pop(1);
    }
    if (result == EINTR && left != NULL) {
        const int64_t now_ns = read_clock(TMS_CLOCK_FROM_NOW);
        *left = tms_timespec_of(now_ns >= 0 && now_ns < due_ns ? due_ns - now_ns : 0);
    }
    errno = saved;
    return result;
}

TMS_REPLACE(int, clock_nanosleep,
            (clockid_t clock, int flags, const struct timespec *time, struct timespec *left)) {
    const tms_wire_clock ours = tms_wire_clock_of(clock);
    int result = ENODEV;
    if (ours != TMS_CLOCK_FROM_NOW && tms_is_valid_time(time)) {
        result = flags & TIMER_ABSTIME ? tms_board_sleep(ours, time, NULL, NULL)
                                       : tms_board_sleep(TMS_CLOCK_FROM_NOW, time, NULL, left);
    }
    return result != ENODEV ? result : tms_real()->clock_nanosleep(clock, flags, time, left);
}

TMS_REPLACE(int, nanosleep, (const struct timespec *time, struct timespec *left)) {
    return (int)tms_to_errno(-tms_clock_nanosleep(CLOCK_MONOTONIC, 0, time, left));
}

TMS_REPLACE(int, thrd_sleep, (const struct timespec *time, struct timespec *left)) {
    const int result = tms_clock_nanosleep(CLOCK_MONOTONIC, 0, time, left);
    return result == 0 ? 0 : result == EINTR ? -1 : -2;
}

TMS_REPLACE(int, usleep, (useconds_t us)) {
    return tms_nanosleep(&(struct timespec){us / US_PER_S, (long)(us % US_PER_S) * NS_PER_US},
                         NULL);
}

TMS_REPLACE(unsigned, sleep, (unsigned seconds)) {
    struct timespec left = {0, 0};
    tms_nanosleep(&(struct timespec){seconds, 0}, &left);
    return (unsigned)left.tv_sec;
}
