/* Closed-form light equals the sum of the edges. */
#include "tests/core/traffic.h"

enum { CHIPS = 8 };

typedef struct {
    tms_board *board;
    uint32_t pins[CHIPS];
    tms_ps since_ps[CHIPS];
    tms_ps on_ps[CHIPS][TMS_LEDS_MAX];
    tms_ps last_ps;
    uint64_t edges;
} integrator;

static bool is_active(const tms_type *type, uint32_t pins, size_t pin) {
    return ((pins >> pin & 1) != 0) != type->pins[pin].active_low;
}

static void integrate(integrator *sum, size_t chip, tms_ps now_ps) {
    const tms_type *const type = tms_chip_type(sum->board, chip);
    size_t first = 0;
    while (type->pins[first].role != TMS_PIN_COLUMN) {
        first++;
    }
    for (size_t row = 0; row < type->rows; row++) {
        if (type->rows > 1 && !is_active(type, sum->pins[chip], first + type->columns + row)) {
            continue;
        }
        for (size_t column = 0; column < type->columns; column++) {
            if (is_active(type, sum->pins[chip], first + column)) {
                sum->on_ps[chip][row * type->columns + column] += now_ps - sum->since_ps[chip];
            }
        }
    }
    sum->since_ps[chip] = now_ps;
}

static void on_pins(void *user, tms_ps time_ps, size_t chip, uint32_t pins, uint32_t changed) {
    integrator *const sum = user;
    CHECK(time_ps >= sum->last_ps);
    CHECK_EQ(changed, pins ^ sum->pins[chip]);
    integrate(sum, chip, time_ps);
    sum->pins[chip] = pins;
    sum->last_ps = time_ps;
    sum->edges++;
}

static void light_equals_the_sum_of_the_edges_over_any_interval(void) {
    static integrator sum;
    tms_board *const unwatched = board_of(TRAFFIC_BOARD);
    uint64_t seeds[] = {5, 5};
    uint64_t lit[CHIPS] = {0};
    sum.board = board_of(TRAFFIC_BOARD);
    OK(tms_observe(sum.board, &(tms_observer){.on_pins = on_pins, .user = &sum}));
    for (size_t chip = 0; chip < CHIPS; chip++) {
        sum.pins[chip] = tms_chip_pins(sum.board, chip);
        OK(tms_watch(sum.board, chip, UINT32_MAX));
    }
    for (int interval = 0; interval < 300; interval++) {
        tms_light_start(unwatched);
        memset(sum.on_ps, 0, sizeof sum.on_ps);
        for (int step = 0; step < interval % 7; step++) {
            random_traffic(unwatched, &seeds[0]);
            random_traffic(sum.board, &seeds[1]);
        }
        /* Often stop between the starts of a node's three colours. */
        const tms_ps end_ps =
            interval % 3 == 0 ? state(unwatched, 7).slot_end_ps + TMS_NS(100) : tms_now(unwatched);
        OK(tms_advance_to(unwatched, end_ps));
        OK(tms_advance_to(sum.board, end_ps));
        for (size_t chip = 0; chip < CHIPS; chip++) {
            tms_light lights[TMS_LEDS_MAX];
            integrate(&sum, chip, end_ps);
            for (size_t i = tms_light_read(unwatched, chip, lights); i-- > 0;) {
                CHECK_EQ(lights[i].on_ps, sum.on_ps[chip][i]);
                lit[chip] += lights[i].on_ps > 0 ? 1 : 0;
            }
        }
    }
    for (size_t chip = 0; chip < CHIPS; chip++) {
        CHECK(lit[chip] > 200);
    }
    tms_board_free(unwatched);
    tms_board_free(sum.board);
}

static void a_hundred_days_of_light_are_exact(void) {
    tms_board *const board = board_of("tm2665");
    const uint64_t frames = 3800000000;
    tms_light lights[TMS_LEDS_MAX];
    light_up(board);
    OK(tms_advance(board, TMS_MS(1)));
    tms_light_start(board);
    OK(tms_advance(board, frames * TMS_US(8 * 278)));
    for (size_t i = tms_light_read(board, 0, lights); i-- > 0;) {
        CHECK_EQ(lights[i].on_ps, frames * TMS_US(128));
        CHECK_NEAR(lights[i].charge_ma_ps / (double)lights[i].on_ps, 30, 1e-9);
    }
    tms_board_free(board);
}

int main(void) {
    RUN(light_equals_the_sum_of_the_edges_over_any_interval);
    RUN(a_hundred_days_of_light_are_exact);
    return 0;
}
