#include "cosim/linux/server.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

/* How soon to look again whether a busy program has come to rest. */
enum { LOOK_AGAIN_NS = 200000 };
enum { CHECK_PATIENCE_NS = 250000000 };

enum { WATCH_SIGNALS, WATCH_LISTENER, WATCH_CLIENTS };

size_t tms_server_bus(const tms_server *server, size_t nth) {
    for (size_t bus = 0; bus < tms_bus_count(server->board); bus++) {
        if (tms_bus_at(server->board, bus)->kind == TMS_BUS_I2C && nth-- == 0) {
            return bus;
        }
    }
    return TMS_NONE;
}

void tms_server_reply(tms_server *server, const tms_client *client, int64_t result) {
    struct iovec parts[] = {{&result, sizeof result},
                            {server->out.bytes, result >= 0 ? server->out.size : 0}};
    /* Once the board has stopped, the program is left waiting, to be ended without complaint. */
    if (server->status == TMS_OK) {
        sendmsg(client->socket, &(struct msghdr){.msg_iov = parts, .msg_iovlen = 2}, MSG_NOSIGNAL);
    }
    server->out.size = 0;
}

static int64_t serve_device(tms_server *server, tms_client *device,
                            const tms_wire_request *request) {
    const int64_t result = tms_adapter_serve(&device->adapter, request, &server->in, &server->out);
    server->status = device->adapter.status;
    tms_session_flush_log(server->session); /* before the program can print again */
    return result;
}

/* The C library writes a redirected standard output without going through write(), so those bytes
 * arrive on the device's own connection. */
static void take_plain_writes(tms_server *server) {
    for (size_t i = 0; i < server->client_count; i++) {
        tms_client *client = &server->clients[i];
        while (client->state == TMS_CLIENT_DEVICE && server->status == TMS_OK) {
            const ssize_t size = recv(client->socket, server->in.bytes, sizeof server->in.bytes, 0);
            if (size <= 0) {
                client->state = size < 0 && errno == EAGAIN ? TMS_CLIENT_DEVICE : TMS_CLIENT_DONE;
                break;
            }
            server->in.size = (size_t)size;
            serve_device(server, client, &(tms_wire_request){.kind = TMS_ASK_WRITE});
        }
    }
}

static void open_device(tms_server *server, tms_client *client, const tms_wire_request *request) {
    const size_t bus = request->code >= server->first_device
                           ? tms_server_bus(server, request->code - server->first_device)
                           : TMS_NONE;
    tms_server_reply(server, client, bus == TMS_NONE ? -ENOENT : 0);
    if (bus == TMS_NONE && !server->has_missed) {
        server->has_missed = true;
        server->missed_device = request->code;
    }
    if (bus != TMS_NONE && request->kind == TMS_ASK_OPEN) {
        client->state = TMS_CLIENT_DEVICE;
        client->inode = request->device;
        client->adapter = (tms_adapter){server->board, bus, request->value, 0, false, TMS_OK};
        server->was_opened = true;
        shutdown(client->socket, SHUT_WR); /* a read that the library misses must not block */
    }
}

static int64_t serve_named_device(tms_server *server, const tms_wire_request *request) {
    for (size_t i = 0; i < server->client_count; i++) {
        tms_client *device = &server->clients[i];
        if (device->state == TMS_CLIENT_DEVICE && device->inode == request->device) {
            return serve_device(server, device, request);
        }
    }
    return -ENODEV;
}

static void take_request(tms_server *server, tms_client *client) {
    tms_wire_request request;
    struct iovec parts[] = {{&request, sizeof request},
                            {server->in.bytes, sizeof server->in.bytes}};
    const ssize_t size =
        recvmsg(client->socket, &(struct msghdr){.msg_iov = parts, .msg_iovlen = 2}, 0);
    if (size < (ssize_t)sizeof request) {
        client->state = size < 0 && errno == EAGAIN ? client->state : TMS_CLIENT_DONE;
        return;
    }
    server->in.size = (size_t)size - sizeof request;
    if (request.kind == TMS_ASK_NUMBER) {
        const bool exists = tms_server_bus(server, request.code) != TMS_NONE;
        tms_server_reply(server, client,
                         exists ? (int64_t)server->first_device + request.code : -ENOENT);
    } else if (request.kind <= TMS_ASK_OPEN) {
        open_device(server, client, &request);
    } else if (request.kind < TMS_ASK_CLOCK) {
        tms_server_reply(server, client, serve_named_device(server, &request));
    } else {
        tms_clock_serve(server, client, &request);
    }
}

static void drop_done_clients(tms_server *server) {
    size_t kept = 0;
    for (size_t i = 0; i < server->client_count; i++) {
        if (server->clients[i].state == TMS_CLIENT_DONE) {
            close(server->clients[i].socket);
        } else {
            server->clients[kept++] = server->clients[i];
        }
    }
    server->client_count = kept;
}

static void accept_client(tms_server *server) {
    const int socket = accept4(server->program.listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (socket >= 0 && server->client_count < TMS_CLIENTS_MAX) {
        server->clients[server->client_count++] = (tms_client){.socket = socket};
    } else if (socket >= 0) {
        close(socket);
    }
}

/* Returns whether anything happened. */
static bool serve_events(tms_server *server, const struct timespec *timeout) {
    struct pollfd watched[WATCH_CLIENTS + TMS_CLIENTS_MAX];
    drop_done_clients(server);
    const size_t count = server->client_count;
    watched[WATCH_SIGNALS] = (struct pollfd){server->program.signals, POLLIN, 0};
    watched[WATCH_LISTENER] = (struct pollfd){server->program.listener, POLLIN, 0};
    for (size_t i = 0; i < count; i++) {
        watched[WATCH_CLIENTS + i] = (struct pollfd){server->clients[i].socket, POLLIN, 0};
    }
    if (ppoll(watched, WATCH_CLIENTS + count, timeout, NULL) <= 0) {
        return false;
    }
    if (!server->program.has_ended || server->until_ps != TMS_NEVER) {
        server->heard_ns = tms_clock_real_ns(CLOCK_MONOTONIC);
    }
    if (watched[WATCH_SIGNALS].revents != 0) {
        tms_program_take_signal(&server->program);
    }
    take_plain_writes(server); /* these were made before any request that is waiting */
    for (size_t i = 0; i < count && server->status == TMS_OK; i++) {
        tms_client *client = &server->clients[i];
        if (watched[WATCH_CLIENTS + i].revents != 0 && client->state != TMS_CLIENT_DEVICE &&
            client->state != TMS_CLIENT_DONE) {
            take_request(server, client);
        }
    }
    if (watched[WATCH_LISTENER].revents != 0) {
        accept_client(server);
    }
    return true;
}

/* A program that hangs or waits for ever passes no board time, so --until alone would not end it.
 * On hardware, its silence would have lasted to that time. */
static uint64_t patience_ns(const tms_server *server) {
    if (server->until_ps == TMS_NEVER) {
        return server->program.has_ended ? (uint64_t)TMS_AFTERLIFE_S * TMS_NS_PER_S : UINT64_MAX;
    }
    const tms_ps left_ps = server->until_ps - tms_now(server->board);
    return (left_ps > TMS_S(TMS_SILENCE_S) ? left_ps : TMS_S(TMS_SILENCE_S)) / TMS_NS(1);
}

static bool goes_on(tms_server *server) {
    const tms_program *program = &server->program;
    if (server->status != TMS_OK || program->is_over ||
        (program->has_ended && program->was_interrupted)) {
        return false;
    }
    server->lost_patience =
        tms_clock_real_ns(CLOCK_MONOTONIC) - server->heard_ns > patience_ns(server);
    return !server->lost_patience;
}

void tms_server_run(tms_server *server) {
    static const struct timespec at_once = {0, 0};
    static const struct timespec soon = {0, LOOK_AGAIN_NS};
    static const struct timespec later = {0, CHECK_PATIENCE_NS};
    tms_clock_start(server);
    server->heard_ns = tms_clock_real_ns(CLOCK_MONOTONIC);
    while (goes_on(server)) {
        if (!tms_clock_wake(server)) {
            serve_events(server, &later);
        } else if (!tms_clock_may_jump(server)) {
            serve_events(server, &soon);
        } else if (!serve_events(server, &at_once)) { /* a blocked thread may be waiting for us */
            tms_clock_jump(server);
        }
    }
    tms_program_close(&server->program);
    for (size_t i = 0; i < server->client_count; i++) {
        close(server->clients[i].socket);
    }
}
