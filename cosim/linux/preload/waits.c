/* Waits with a timeout. One that watches nothing is a sleep. Any other really waits, because what
 * it waits for may come from outside; if it times out, the board's time moves on by as much. */
#include <errno.h>
#include <stdlib.h>

#include "cosim/linux/preload/clock.h"

enum { NS_PER_MS = 1000000, NS_PER_US = 1000 };

typedef struct {
    int link;        /* -1 when there is nothing to hold */
    int64_t left_ns; /* the real time to wait */
} hold;

static bool is_worth_timing(const struct timespec *time) {
    return time != NULL && tms_is_valid_time(time) && (time->tv_sec > 0 || time->tv_nsec > 0);
}

static hold begin_hold(tms_wire_clock clock, const struct timespec *time) {
    const int saved = errno;
    hold h = {is_worth_timing(time) ? tms_link_open(false) : -1, -1};
    if (h.link >= 0 &&
        tms_link_send(h.link, tms_wait_request(TMS_ASK_HOLD, clock, time), NULL, 0) == 0) {
        h.left_ns = tms_link_receive(h.link, NULL, 0);
    }
    errno = saved;
    return h;
}

static void end_hold(hold h, bool has_timed_out) {
    const int saved = errno;
    if (h.left_ns >= 0 && has_timed_out &&
        tms_link_send(h.link, (tms_wire_request){.kind = TMS_ASK_EXPIRE}, NULL, 0) == 0) {
        tms_link_receive(h.link, NULL, 0);
    }
    if (h.link >= 0) {
        tms_link_close(h.link);
    }
    errno = saved;
}

/* Sleeps if the call watches nothing, and then gives its result. */
static bool sleeps_instead(bool is_watching, const struct timespec *timeout, const sigset_t *mask,
                           struct timespec *left, int *result) {
    const int slept = !is_watching && is_worth_timing(timeout)
                          ? tms_board_sleep(TMS_CLOCK_FROM_NOW, timeout, mask, left)
                          : ENODEV;
    *result = slept != ENODEV ? (int)tms_to_errno(-slept) : 0;
    return slept != ENODEV;
}

TMS_REPLACE(int, ppoll,
            (struct pollfd * watched, nfds_t count, const struct timespec *timeout,
             const sigset_t *mask)) {
    int result = 0;
    if (!sleeps_instead(count > 0, timeout, mask, NULL, &result)) {
        const hold h = begin_hold(TMS_CLOCK_FROM_NOW, timeout);
        result = tms_real()->ppoll(watched, count, timeout, mask);
        end_hold(h, result == 0);
    }
    return result;
}

TMS_REPLACE(int, poll, (struct pollfd * watched, nfds_t count, int timeout_ms)) {
    const struct timespec timeout = tms_timespec_of((int64_t)timeout_ms * NS_PER_MS);
    return tms_ppoll(watched, count, timeout_ms >= 0 ? &timeout : NULL, NULL);
}

TMS_REPLACE(int, __poll_chk, (struct pollfd * watched, nfds_t count, int timeout_ms, size_t room)) {
    if (count > room / sizeof *watched) {
        abort();
    }
    return tms_poll(watched, count, timeout_ms);
}

TMS_REPLACE(int, pselect,
            (int count, fd_set *in, fd_set *out, fd_set *urgent, const struct timespec *timeout,
             const sigset_t *mask)) {
    int result = 0;
    if (!sleeps_instead(count != 0 && (in || out || urgent), timeout, mask, NULL, &result)) {
        const hold h = begin_hold(TMS_CLOCK_FROM_NOW, timeout);
        result = tms_real()->pselect(count, in, out, urgent, timeout, mask);
        end_hold(h, result == 0);
    }
    return result;
}

static bool has_member(const fd_set *set, int count) {
    for (int descriptor = 0; set != NULL && descriptor < count && descriptor < FD_SETSIZE;
         descriptor++) {
        if (FD_ISSET(descriptor, set)) {
            return true;
        }
    }
    return set != NULL && count > FD_SETSIZE;
}

TMS_REPLACE(int, select,
            (int count, fd_set *in, fd_set *out, fd_set *urgent, struct timeval *timeout)) {
    if (timeout == NULL || timeout->tv_sec < 0 || timeout->tv_usec < 0) {
        return tms_real()->select(count, in, out, urgent, timeout);
    }
    const bool is_watching =
        has_member(in, count) || has_member(out, count) || has_member(urgent, count);
    struct timespec time = tms_timespec_of((int64_t)timeout->tv_usec * NS_PER_US);
    time.tv_sec += timeout->tv_sec;
    struct timespec left = {0, 0};
    int result = 0;
    if (sleeps_instead(is_watching, &time, NULL, &left, &result)) {
        *timeout = (struct timeval){left.tv_sec, left.tv_nsec / NS_PER_US};
        return result;
    }
    const hold h = begin_hold(TMS_CLOCK_FROM_NOW, &time);
    result = tms_real()->select(count, in, out, urgent, timeout);
    end_hold(h, result == 0);
    return result;
}

TMS_REPLACE(int, epoll_pwait,
            (int epoll, struct epoll_event *events, int room, int timeout_ms,
             const sigset_t *mask)) {
    const struct timespec timeout = tms_timespec_of((int64_t)timeout_ms * NS_PER_MS);
    const hold h = begin_hold(TMS_CLOCK_FROM_NOW, &timeout);
    const int result = tms_real()->epoll_pwait(epoll, events, room, timeout_ms, mask);
    end_hold(h, result == 0);
    return result;
}

TMS_REPLACE(int, epoll_wait, (int epoll, struct epoll_event *events, int room, int timeout_ms)) {
    return tms_epoll_pwait(epoll, events, room, timeout_ms, NULL);
}

/* The program's deadline is on the board's clock, and the kernel needs it on its own. */
static struct timespec real_deadline(hold h) {
    struct timespec now;
    tms_real()->clock_gettime(CLOCK_MONOTONIC, &now);
    struct timespec deadline = tms_timespec_of(now.tv_nsec + h.left_ns % TMS_NS_PER_S);
    deadline.tv_sec += now.tv_sec + h.left_ns / TMS_NS_PER_S;
    return deadline;
}

TMS_REPLACE(int, sem_clockwait,
            (sem_t * semaphore, clockid_t clock, const struct timespec *deadline)) {
    const hold h = begin_hold(tms_wire_clock_of(clock), deadline);
    const struct timespec real = real_deadline(h);
    const int result = h.left_ns >= 0 ? tms_real()->sem_clockwait(semaphore, CLOCK_MONOTONIC, &real)
                                      : tms_real()->sem_clockwait(semaphore, clock, deadline);
    end_hold(h, result != 0 && errno == ETIMEDOUT);
    return result;
}

TMS_REPLACE(int, sem_timedwait, (sem_t * semaphore, const struct timespec *deadline)) {
    return tms_sem_clockwait(semaphore, CLOCK_REALTIME, deadline);
}

TMS_REPLACE(int, pthread_cond_clockwait,
            (pthread_cond_t * condition, pthread_mutex_t *mutex, clockid_t clock,
             const struct timespec *deadline)) {
    const hold h = begin_hold(tms_wire_clock_of(clock), deadline);
    const struct timespec real = real_deadline(h);
    const int result = tms_real()->pthread_cond_clockwait(condition, mutex,
                                                          h.left_ns >= 0 ? CLOCK_MONOTONIC : clock,
                                                          h.left_ns >= 0 ? &real : deadline);
    end_hold(h, result == ETIMEDOUT);
    return result;
}

/* A condition variable does not tell its clock, but the two clocks are decades apart. */
TMS_REPLACE(int, pthread_cond_timedwait,
            (pthread_cond_t * condition, pthread_mutex_t *mutex, const struct timespec *deadline)) {
    struct timespec calendar;
    tms_real()->clock_gettime(CLOCK_REALTIME, &calendar);
    const clockid_t clock =
        deadline->tv_sec < calendar.tv_sec / 2 ? CLOCK_MONOTONIC : CLOCK_REALTIME;
    return tms_pthread_cond_clockwait(condition, mutex, clock, deadline);
}
