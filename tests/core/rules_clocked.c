/* Faults on I2C and the two-wire bus. */
#include "tests/core/rules.h"

static void with_time(tms_board *board, const fault *self, uint64_t time_ps) {
    OK(tms_bus_set_rate(board, 0, 100e3));
    set_time(board, self->setting, time_ps);
    light_up(board);
}

static void with_hold(tms_board *board, const fault *self, uint64_t hold_ps) {
    with_time(board, self, TMS_NS(5500) - hold_ps);
}

static void with_rate(tms_board *board, const fault *self, uint64_t rate_hz) {
    (void)self;
    OK(tms_bus_set_rate(board, 0, (double)rate_hz));
    light_up(board);
}

static void with_even_delays(tms_board *board, const fault *self, uint64_t half_ps) {
    static const char *const names[] = {"low", "high", "start-hold", "stop-setup", "bus-free"};
    (void)self;
    for (size_t i = 0; i < COUNT(names); i++) {
        set_time(board, names[i], half_ps);
    }
    light_up(board);
}

static void with_high_1496(tms_board *board, const fault *self, uint64_t low_ps) {
    (void)self;
    set_time(board, "low", low_ps);
    set_time(board, "high", TMS_NS(1496));
    light_up(board);
}

static void open_transfer(tms_board *board) {
    OK(tms_i2c_start(board));
    OK(tms_i2c_put(board, (uint8_t)(tms_chip_type(board, 0)->i2c_address << 1)));
}

static void with_repeated_start(tms_board *board, const fault *self, uint64_t time_ps) {
    with_time(board, self, time_ps);
    open_transfer(board);
    SEND(board, 0x16, 0x00);
}

static void without_stop(tms_board *board, const fault *self, uint64_t is_faulty) {
    (void)self;
    light_up(board);
    open_transfer(board);
    OK(tms_i2c_put(board, 0x47));
    OK(is_faulty ? TMS_OK : tms_i2c_stop(board));
    SEND(board, 0x82);
}

static void with_clocks(tms_board *board, const fault *self, uint64_t clocks) {
    (void)self;
    light_up(board);
    open_transfer(board);
    OK(clocks == 9 ? tms_i2c_put(board, 0x46) : tms_i2c_put_bits(board, 0x46, (uint32_t)clocks));
    OK(tms_i2c_stop(board));
    SEND(board, 0x47);
}

static void reading(tms_board *board, const fault *self, uint64_t address) {
    (void)self;
    uint8_t byte = 0;
    light_up(board);
    CHECK_EQ(tms_i2c_read(board, (uint8_t)address, &byte, 1), TMS_NACK);
}

static void calling(tms_board *board, const fault *self, uint64_t address) {
    (void)self;
    if (tms_i2c_write(board, (uint8_t)address, BYTES(0x00)) == TMS_OK) {
        light_up(board);
    }
}

static void driving_the_ack(tms_board *board, const fault *self, uint64_t drive) {
    (void)self;
    light_up(board);
    OK(tms_i2c_start(board));
    OK(tms_i2c_put_bits(board, 0x78, 8));
    hold(board, "SDA", (tms_drive)drive, TMS_US(2));
    hold(board, "SCL", TMS_HIGH, TMS_US(2));
    hold(board, "SCL", TMS_LOW, 0);
    OK(tms_i2c_stop(board));
}

static void with_ninth_clocks(tms_board *board, const fault *self, uint64_t extra) {
    static const uint8_t transfers[][2] = {{0x40, 0x55}, {0x1F, 0x55}};
    (void)self;
    light_up(board);
    for (size_t i = 0; i < COUNT(transfers); i++) {
        OK(tms_twowire_start(board));
        for (size_t byte = 0; byte < 2; byte++) {
            OK(tms_twowire_put_bits(board, transfers[i][byte], 8));
            OK(tms_twowire_put_bits(board, 0x80, (uint32_t)extra));
        }
        OK(tms_twowire_stop(board));
    }
}

#define LIMIT(rule, chips, setting, ns, says) \
    { rule, chips, with_time, TMS_NS(ns) - 1, TMS_NS(ns), setting, says, NULL }

const fault clocked_faults[] = {
    {"i2c.clock-fast", "tm2665", with_rate, 1001000, 1000000, NULL, "against 1 MHz", NULL},
    {"i2c.clock-fast", "tm19312", with_rate, 400100, 400000, NULL, "against 400 kHz", NULL},
    {"i2c.clock-fast", "tm19312", with_even_delays, 666667, TMS_NS(1300), NULL, "750 kHz", NULL},
    {"i2c.low-short", "tm19312", with_high_1496, TMS_NS(1008), TMS_NS(1008), NULL, "1.008 µs",
     "tm2665"},
    LIMIT("i2c.low-short", "tm2665", "low", 500, "at least 500 ns"),
    LIMIT("i2c.low-short", "tm19312", "low", 1300, "at least 1.3 µs"),
    LIMIT("i2c.high-short", "tm2665", "high", 260, "at least 260 ns"),
    LIMIT("i2c.high-short", "tm19312", "high", 700, "at least 700 ns"),
    LIMIT("i2c.setup-short", "tm2665", "setup", 50, "at least 50 ns"),
    LIMIT("i2c.setup-short", "tm19312", "setup", 100, "at least 100 ns"),
    LIMIT("i2c.start-hold-short", "tm2665", "start-hold", 260, "at least 260 ns"),
    LIMIT("i2c.start-hold-short", "tm19312", "start-hold", 600, "at least 600 ns"),
    LIMIT("i2c.stop-setup-short", "tm2665", "stop-setup", 260, "at least 260 ns"),
    LIMIT("i2c.stop-setup-short", "tm19312", "stop-setup", 600, "at least 600 ns"),
    LIMIT("i2c.bus-free-short", "tm2665", "bus-free", 500, "at least 500 ns"),
    LIMIT("i2c.bus-free-short", "tm19312", "bus-free", 1300, "at least 1.3 µs"),
    {"i2c.start-setup-short", "tm19312", with_repeated_start, TMS_NS(600) - 1, TMS_NS(600),
     "start-setup", "at least 600 ns", NULL},
    {"i2c.partial-byte", "tm2665", with_clocks, 3, 9, NULL, "3 bits into a byte", NULL},
    {"i2c.partial-byte", "tm2665", with_clocks, 8, 9, NULL, "ninth clock is missing", NULL},
    {"i2c.read", "tm2665", reading, 0x3C, 0x50, NULL, "write-only", NULL},
    {"i2c.address-shifted", "tm2665", calling, 0x78, 0x3C, NULL, "Pass 0x3C", NULL},
    {"i2c.address-shifted", "tm2665", calling, 0x1E, 0x3C, NULL, "Pass it 0x78", NULL},
    {"i2c.address-shifted", "tm19312", calling, 0x28, 0x54, NULL, "0xA8 cut to 7 bits", NULL},
    {"i2c.address-shifted", "tm19312", calling, 0x2A, 0x54, NULL, "Pass it 0xA8", NULL},
    {"i2c.contention", "tm2665", driving_the_ack, TMS_HIGH, TMS_RELEASED, NULL, "open-drain", NULL},
    {"i2c.no-stop", "tm2665", without_stop, 1, 0, NULL, "needs a STOP", NULL},
    LIMIT("twowire.setup-short", "tm2612", "setup", 100, "at least 100 ns"),
    {"twowire.hold-short", "tm2612", with_hold, TMS_NS(100) - 1, TMS_NS(100), "setup",
     "at least 100 ns", NULL},
    {"twowire.partial-byte", "tm2612", with_ninth_clocks, 1, 0, NULL, "as an I2C driver sends",
     NULL},
    {"twowire.clock-fast", "tm2612", with_rate, 1001000, 1000000, NULL, "SCLK period", NULL},
    LIMIT("twowire.clock-fast", "tm2612", "low", 500, "SCLK low"),
    LIMIT("twowire.clock-fast", "tm2612", "high", 260, "SCLK high"),
    LIMIT("twowire.clock-fast", "tm2612", "bus-free", 500, "Bus free"),
    {0},
};
