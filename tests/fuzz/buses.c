/* The targets for the bus receivers. The same moves are made on two boards. One is left alone; the
 * other is watched, and asked for its results on the way. They must end up the same. */
#include "tests/fuzz/moves.h"

/* Watched pins cost time for every edge, so they are watched only through short moves. */
enum { PIN_CALLS_MAX = 3000 };
static const tms_ps longest_watched_ps = TMS_MS(5);

/* Each callback has its own order: a receiver may judge an edge only after later ones. */
typedef enum { PINS, EVENTS, HOST, CALLBACKS } callback;

typedef struct {
    tms_ps times_ps[CALLBACKS];
    size_t pin_calls;
    size_t chip_count;
} watcher;

static void see_time(watcher *w, callback kind, tms_ps time_ps) {
    CHECK(time_ps >= w->times_ps[kind]);
    w->times_ps[kind] = time_ps;
}

static void on_pins(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    watcher *const w = user;
    (void)pins;
    see_time(w, PINS, time_ps);
    CHECK(chip < w->chip_count && changed != 0);
    w->pin_calls++;
}

static void on_event(void *user, const tms_event *event) {
    watcher *const w = user;
    see_time(w, EVENTS, event->time_ps);
    CHECK(event->text != NULL);
    CHECK(event->chip == TMS_NONE || event->chip < w->chip_count);
    CHECK(event->kind != TMS_EVENT_DATA || event->start_ps <= event->time_ps);
    CHECK(event->kind != TMS_EVENT_FAULT || event->rule != NULL);
}

static void on_host(void *user, const tms_step *step) {
    see_time(user, HOST, step->time_ps);
}

static uint64_t hash_light(tms_board *board) {
    uint64_t hash = 0;
    tms_light lights[TMS_LEDS_MAX];
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        for (size_t led = tms_light_read(board, chip, lights); led > 0; led--) {
            CHECK(lights[led - 1].on_ps <= tms_now(board));
            hash = fuzz_mix(hash, lights[led - 1].on_ps);
        }
    }
    return hash;
}

static void watch(tms_board *board, uint8_t chips) {
    for (size_t chip = 0; chip < tms_chip_count(board); chip++) {
        const uint64_t every_pin = (UINT64_C(1) << tms_chip_type(board, chip)->pin_count) - 1;
        CHECK_EQ(tms_watch(board, chip, (chips >> chip & 1) != 0 ? (uint32_t)every_pin : 0),
                 TMS_OK);
    }
}

static void compare_runs(const char *const *boards, const uint8_t *data, size_t size) {
    host plain = {.data = data, .size = size};
    const uint8_t choice = host_take(&plain);
    host watched = plain;
    plain.board = tms_board_open(boards[choice % 4], NULL);
    watched.board = tms_board_open(boards[choice % 4], NULL);
    CHECK(plain.board != NULL && watched.board != NULL);
    watcher w = {.chip_count = tms_chip_count(plain.board)};
    const tms_observer observer = {
        .on_pins = on_pins, .on_event = on_event, .on_host = on_host, .user = &w};
    CHECK_EQ(tms_observe(watched.board, &observer), TMS_OK);
    tms_light_start(plain.board);
    tms_light_start(watched.board);
    for (size_t move = 1; plain.size > 0; move++) {
        const tms_ps start_ps = tms_now(plain.board);
        const tms_status status = host_move(&plain);
        const bool is_short = tms_now(plain.board) - start_ps <= longest_watched_ps;
        watch(watched.board,
              is_short && w.pin_calls < PIN_CALLS_MAX ? (uint8_t) ~(choice >> 4) : 0);
        CHECK_EQ(host_move(&watched), status);
        CHECK_EQ(tms_now(watched.board), tms_now(plain.board));
        for (callback kind = PINS; kind < CALLBACKS; kind++) {
            CHECK(w.times_ps[kind] <= tms_now(watched.board));
        }
        if (move % 16 == (choice >> 2 & 3)) {
            fuzz_check_results(watched.board);
        }
    }
    CHECK_EQ(fuzz_check_results(watched.board), fuzz_check_results(plain.board));
    CHECK_EQ(hash_light(watched.board), hash_light(plain.board));
    tms_board_free(watched.board);
    tms_board_free(plain.board);
}

void fuzz_i2c(const uint8_t *data, size_t size) {
    static const char *const boards[] = {"tm2665", "tm19312", "tm2665 tm19312",
                                         "tm19312:rext=2000,vf=3 tm2665:vdd=3.3,vf=3"};
    compare_runs(boards, data, size);
}

void fuzz_twowire(const uint8_t *data, size_t size) {
    static const char *const boards[] = {"tm2612", "tm2612:vdd=3.3", "tm2612:vf=3",
                                         "tm2612:count=2"};
    compare_runs(boards, data, size);
}

void fuzz_rz(const uint8_t *data, size_t size) {
    static const char *const boards[] = {"tm3130", "tm3130:count=4", "tm3130:count=3,reset=50us",
                                         "tm3130:vf=2 tm3130:reset=100us"};
    compare_runs(boards, data, size);
}

void fuzz_dmx(const uint8_t *data, size_t size) {
    static const char *const boards[] = {"tm512bce", "tm512bce:count=3",
                                         "tm512bce:count=2,address=5,step=1",
                                         "tm512bce:address=510,vf=3 tm512bce:rext=1000"};
    compare_runs(boards, data, size);
}
