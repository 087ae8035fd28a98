/* The program's time is the board's. A sleep ends, and the time jumps to its end, once nothing else
 * in the program can run; so sleeps in several threads or processes overlap as they really would.
 */
#include <errno.h>
#include <time.h>

#include "cosim/linux/server.h"

/* Reading a clock takes 1 µs, so that a loop on it ends. While a program does nothing else, reading
 * takes a fraction of the time that it has spent so, up to 1 ms. */
#define READ_MIN_PS TMS_US(1)
#define READ_MAX_PS TMS_MS(1)
enum { IDLE_SHARE = 256 };

uint64_t tms_clock_real_ns(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * TMS_NS_PER_S + (uint64_t)now.tv_nsec;
}

void tms_clock_start(tms_server *server) {
    server->start_ns[TMS_CLOCK_MONOTONIC] = tms_clock_real_ns(CLOCK_MONOTONIC);
    server->start_ns[TMS_CLOCK_REALTIME] = tms_clock_real_ns(CLOCK_REALTIME);
}

static uint64_t now_ns(const tms_server *server, uint32_t clock) {
    return server->start_ns[clock] + tms_now(server->board) / TMS_NS(1);
}

static void charge_for_reading(tms_server *server) {
    const tms_ps now_ps = tms_now(server->board);
    if (now_ps != server->polled_ps) {
        server->idle_since_ps = now_ps;
    }
    const tms_ps share_ps = (now_ps - server->idle_since_ps) / IDLE_SHARE / TMS_NS(1) * TMS_NS(1);
    server->polled_ps = now_ps + (share_ps < READ_MIN_PS   ? READ_MIN_PS
                                  : share_ps > READ_MAX_PS ? READ_MAX_PS
                                                           : share_ps);
    server->status = tms_advance_to(server->board, server->polled_ps);
}

static uint64_t time_left_ns(const tms_server *server, uint32_t clock, uint64_t deadline_ns) {
    if (clock == TMS_CLOCK_FROM_NOW) {
        return deadline_ns;
    }
    return deadline_ns > now_ns(server, clock) ? deadline_ns - now_ns(server, clock) : 0;
}

static void begin_wait(tms_server *server, tms_client *client, const tms_wire_request *request) {
    const bool is_sleep = request->kind == TMS_ASK_SLEEP;
    const uint64_t left_ns = time_left_ns(server, request->code, request->value);
    const bool is_endless = left_ns > TMS_TIME_MAX / TMS_NS(1);
    client->state = is_sleep ? TMS_CLIENT_ASLEEP : TMS_CLIENT_HOLDING;
    client->thread = (pid_t)request->thread;
    const tms_ps endless_ps = server->until_ps != TMS_NEVER ? server->until_ps + 1 : TMS_NEVER;
    client->due_ps = is_endless ? endless_ps : tms_now(server->board) + TMS_NS(left_ns);
    client->real_due_ns = is_endless ? UINT64_MAX : tms_clock_real_ns(CLOCK_MONOTONIC) + left_ns;
    const uint64_t end_ns = is_endless ? left_ns : client->due_ps / TMS_NS(1);
    tms_server_reply(server, client, (int64_t)(is_sleep ? end_ns : left_ns));
}

void tms_clock_serve(tms_server *server, tms_client *client, const tms_wire_request *request) {
    if (request->kind == TMS_ASK_EXPIRE && client->state == TMS_CLIENT_HOLDING) {
        client->state = TMS_CLIENT_ASLEEP;
        client->real_due_ns = 0;
    } else if (request->kind == TMS_ASK_CLOCK && request->code < TMS_CLOCK_COUNT) {
        charge_for_reading(server);
        tms_server_reply(server, client, (int64_t)now_ns(server, request->code));
    } else if (request->code < TMS_CLOCK_COUNT && request->value <= INT64_MAX) {
        begin_wait(server, client, request);
    } else {
        tms_server_reply(server, client, -EINVAL);
    }
}

static tms_ps first_due_ps(const tms_server *server, tms_client_state state) {
    tms_ps first_ps = TMS_NEVER;
    for (size_t i = 0; i < server->client_count; i++) {
        const tms_client *client = &server->clients[i];
        if (client->state == state && client->due_ps < first_ps) {
            first_ps = client->due_ps;
        }
    }
    return first_ps;
}

bool tms_clock_wake(tms_server *server) {
    for (size_t i = 0; i < server->client_count; i++) {
        tms_client *client = &server->clients[i];
        if (client->state == TMS_CLIENT_ASLEEP && client->due_ps <= tms_now(server->board)) {
            tms_server_reply(server, client, 0);
            client->state = TMS_CLIENT_DONE;
        }
    }
    return first_due_ps(server, TMS_CLIENT_ASLEEP) != TMS_NEVER;
}

static bool is_asleep(const void *user, pid_t thread) {
    const tms_server *server = user;
    for (size_t i = 0; i < server->client_count; i++) {
        if (server->clients[i].state == TMS_CLIENT_ASLEEP && server->clients[i].thread == thread) {
            return true;
        }
    }
    return false;
}

bool tms_clock_may_jump(const tms_server *server) {
    /* However busy the rest of the program is, no sleep lasts longer than it really would. */
    const uint64_t real_now_ns = tms_clock_real_ns(CLOCK_MONOTONIC);
    for (size_t i = 0; i < server->client_count; i++) {
        const tms_client *client = &server->clients[i];
        if (client->state == TMS_CLIENT_ASLEEP && client->real_due_ns <= real_now_ns) {
            return true;
        }
    }
    return first_due_ps(server, TMS_CLIENT_ASLEEP) <= first_due_ps(server, TMS_CLIENT_HOLDING) &&
           tms_threads_are_blocked(&server->program, is_asleep, server);
}

void tms_clock_jump(tms_server *server) {
    server->status = tms_advance_to(server->board, first_due_ps(server, TMS_CLIENT_ASLEEP));
}
