/* Faults on a DMX bus. */
#include "tests/core/rules.h"

enum { AI = 1, BI = 2 };

static void three_packets(tms_board *board, size_t slots) {
    for (int i = 0; i < 3; i++) {
        send_packet(board, slots);
    }
}

static void with_time(tms_board *board, const fault *self, uint64_t time_ps) {
    set_time(board, self->setting, time_ps);
    three_packets(board, 100);
}

static void with_32_channels(tms_board *board, const fault *self, uint64_t interval_ps) {
    set_time(board, self->setting, interval_ps);
    three_packets(board, 32);
}

static void with_slots(tms_board *board, const fault *self, uint64_t slots) {
    (void)self;
    three_packets(board, (size_t)slots);
}

/* Break, mark and 21 slots of 44 µs are 1,024 µs when the break and mark are 100 µs. */
static void with_20_slots(tms_board *board, const fault *self, uint64_t mab_ps) {
    set_time(board, "break", TMS_US(90));
    set_time(board, self->setting, mab_ps);
    three_packets(board, 20);
}

static void line(tms_board *board, bool level, tms_ps time_ps) {
    OK(tms_nets_drive(board, AI | BI, level ? AI : BI, 0));
    OK(tms_advance(board, time_ps));
}

static void with_long_low(tms_board *board, const fault *self, uint64_t low_ps) {
    (void)self;
    send_packet(board, 30);
    line(board, false, low_ps);
    line(board, true, TMS_US(12));
    OK(tms_dmx_put(board, BYTES(1, 2, 3)));
    send_packet(board, 30);
}

/* The last slot is 0xFF, and the break comes this long after its start. */
static void with_early_break(tms_board *board, const fault *self, uint64_t after_ps) {
    (void)self;
    set_time(board, "interval", 0);
    for (int i = 0; i < 3; i++) {
        send_packet(board, 100);
        line(board, false, TMS_US(4));
        line(board, true, after_ps - TMS_US(4));
    }
    send_packet(board, 100);
}

static void with_start_code(tms_board *board, const fault *self, uint64_t code) {
    static const uint8_t rdm[26] = {0x01, 0x18, 0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xCB, 0xA9};
    (void)self;
    send_packet(board, 30);
    OK(tms_dmx_write(board, (uint8_t)code, rdm, sizeof rdm));
    CHECK_EQ(led(board, "G").level, code == 0 ? 0x18 : 2);
    send_packet(board, 30);
}

static void swapped(tms_board *board, const fault *self, uint64_t inverted) {
    tms_board *const source = board_of(self->chips);
    recording tape;
    record(source, &tape);
    three_packets(source, 100);
    line(board, inverted == 0, 0);
    for (size_t i = 0; i < tape.count; i++) {
        OK(tms_advance_to(board, tape.steps[i].time_ps));
        OK(tms_nets_drive(board, AI | BI, tape.steps[i].levels ^ inverted, 0));
    }
    OK(tms_advance(board, TMS_MS(1)));
    tms_board_free(source);
    free(tape.steps);
}

#define NODES "tm512bce:count=2"

const fault dmx_faults[] = {
    {"dmx.break-short", NODES, with_time, TMS_US(80), TMS_US(88), "break", "was 80 µs", NULL},
    {"dmx.break-short", NODES, with_time, TMS_US(88) - 1, TMS_US(88), "break", "at least 88 µs",
     NULL},
    {"dmx.break-short", NODES, with_time, TMS_US(44), TMS_US(88), "break", "was 44 µs", NULL},
    {"dmx.break-short", NODES, with_long_low, TMS_US(50), TMS_US(36), NULL, "was 50 µs", NULL},
    {"dmx.mab-short", NODES, with_time, TMS_US(4), TMS_US(8), "mab", "was 4 µs", NULL},
    {"dmx.baud", NODES, with_time, TMS_NS(999), TMS_US(1), "bit", "1001 kbit/s", NULL},
    {"dmx.baud", NODES, with_time, TMS_NS(500), TMS_US(1), "bit", "2000 kbit/s", NULL},
    {"dmx.baud", NODES, with_time, TMS_NS(5001), TMS_US(5), "bit", "at most 5 µs", NULL},
    {"dmx.baud", NODES, with_time, 8680556, TMS_US(5), "bit", "115 kbit/s", NULL},
    {"dmx.baud", NODES, with_time, TMS_US(10), TMS_US(5), "bit", "100 kbit/s", NULL},
    {"dmx.framing", NODES, with_long_low, TMS_US(38) + 1, TMS_US(38), NULL, "Slot 31", NULL},
    {"dmx.framing", NODES, with_early_break, TMS_US(20), TMS_US(44), NULL, "inside the last slot",
     NULL},
    {"dmx.stop-short", NODES, with_early_break, TMS_US(40), TMS_US(42), NULL,
     "inside the last slot", NULL},
    {"dmx.stop-short", NODES, with_time, TMS_US(4), TMS_US(6), "stop", "8N1", NULL},
    {"dmx.polarity", NODES, swapped, AI | BI, 0, NULL, "A and B swapped", NULL},
    {"dmx.rate-high", NODES, with_32_channels, TMS_US(1600), TMS_US(4096), "interval", "was 1.6 ms",
     NULL},
    {"dmx.rate-high", NODES, with_32_channels, TMS_US(4000), TMS_US(4096), "interval", "may work",
     NULL},
    {"dmx.start-code", NODES, with_start_code, 0xCC, 0, NULL, "0xCC (RDM)", NULL},
    {"dmx.start-code", NODES, with_start_code, 0x17, 0, NULL, "0x17", NULL},
    {"dmx.packet-short", NODES, with_20_slots, TMS_US(10) - 1, TMS_US(10), "mab", "1.024 ms", NULL},
    {"dmx.slots-missing", "tm512bce:count=20", with_slots, 59, 60, NULL, "u20 (TM512BCE)", NULL},
    {"dmx.timeout", NODES, with_time, TMS_S(1) + 1, TMS_S(1), "interval", "at most 1 s", NULL},
    {"dmx.timeout", NODES, with_time, TMS_MS(1200), TMS_MS(990), "break", "1.2 s", NULL},
    {0},
};
