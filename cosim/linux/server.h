/* Answers the program's requests until it ends or the board stops. */
#ifndef TMS_LINUX_SERVER_H
#define TMS_LINUX_SERVER_H

#include <time.h>

#include "cosim/linux/adapter.h"
#include "cosim/linux/program.h"

enum { TMS_CLIENTS_MAX = 1000 };
/* In real seconds: the least silence that ends a run with --until; and without it, how long the
 * program's descendants may outlive it. */
enum { TMS_SILENCE_S = 5, TMS_AFTERLIFE_S = 2 };

typedef enum {
    TMS_CLIENT_NEW,
    TMS_CLIENT_DEVICE,
    TMS_CLIENT_ASLEEP,
    TMS_CLIENT_HOLDING,
    TMS_CLIENT_DONE,
} tms_client_state;

typedef struct {
    int socket;
    tms_client_state state;
    uint64_t inode;      /* a device's */
    tms_adapter adapter; /* likewise */
    pid_t thread;
    tms_ps due_ps;        /* asleep or holding: until when; TMS_NEVER if past the longest run */
    uint64_t real_due_ns; /* when it will have slept that long in real time */
} tms_client;

typedef struct {
    tms_session *session;
    tms_board *board;
    tms_program program;
    uint32_t first_device; /* the N of the first I2C bus's /dev/i2c-N */
    bool was_opened;
    bool has_missed;        /* the program asked for a /dev/i2c-N that is absent */
    uint32_t missed_device; /* the first such N */
    tms_ps until_ps;
    uint64_t heard_ns;  /* the real time from which our patience runs */
    bool lost_patience; /* the run was ended in real time */
    tms_status status;  /* TMS_OK until the board stops or fails */
    tms_client clients[TMS_CLIENTS_MAX];
    size_t client_count;
    uint64_t start_ns[TMS_CLOCK_COUNT]; /* each of the program's clocks at the board's time 0 */
    tms_ps polled_ps;
    tms_ps idle_since_ps;
    tms_payload in;
    tms_payload out;
} tms_server;

void tms_server_run(tms_server *server);
/* The board's nth I2C bus, or TMS_NONE. */
size_t tms_server_bus(const tms_server *server, size_t nth);
/* Sends `result`, and the server's `out` with it unless that is an error. */
void tms_server_reply(tms_server *server, const tms_client *client, int64_t result);

/* The program's clocks and sleeps. */
uint64_t tms_clock_real_ns(clockid_t clock);
void tms_clock_start(tms_server *server);
void tms_clock_serve(tms_server *server, tms_client *client, const tms_wire_request *request);
/* Wakes the sleepers whose time has come, and says whether others are waiting for it to pass. */
bool tms_clock_wake(tms_server *server);
/* Whether the time may jump to the end of the first sleep; and the jump. */
bool tms_clock_may_jump(const tms_server *server);
void tms_clock_jump(tms_server *server);

#endif
