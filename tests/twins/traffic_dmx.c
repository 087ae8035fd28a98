/* Random traffic for TM512BCE nodes. */
#include "traffic.h"

enum { AI = 1, BI = 2, ADRI = 4, NODES_MAX = 8 };

/* Edges fall anywhere, but a bit is a whole number of pairs of the twin's samples. Otherwise the
 * twin could not tell in which PWM period a slot comes in when it is at the very start of one. */
#define BIT_GRAIN_PS TMS_NS(100)
#define WRITING_BIT_PS TMS_US(4)

static void line(traffic *host, bool level, tms_ps duration_ps) {
    drive(host, host->leaves_bi_open ? AI : AI | BI, level ? AI : BI);
    if (!host->leaves_bi_open &&
        one_in(host, 30)) { /* the receiver holds its state while the two are equal */
        hold(host, duration_ps / 2);
        drive(host, AI | BI, one_in(host, 2) ? AI | BI : 0);
        duration_ps -= duration_ps / 2;
    }
    hold(host, duration_ps);
}

static void send_slot(traffic *host, uint8_t value, tms_ps bit_ps) {
    const uint32_t frame = 0x600U | (uint32_t)value << 1;
    const uint32_t bits = value != 0 && one_in(host, 30) ? 10 : 11; /* one stop bit, or two */
    for (uint32_t bit = 0; bit < bits; bit++) {
        line(host, (frame >> bit & 1) != 0, bit_ps);
    }
    hold(host, one_in(host, 3) ? pick(host, 1, TMS_US(30)) : 0);
}

/* Mostly zero. Any other is odd or RDM's: the rest can pass for a zero at a higher rate. */
static void send_start_code(traffic *host, tms_ps bit_ps) {
    if (one_in(host, 12)) {
        send_slot(host, 0xCC, bit_ps);
        send_slot(host, 0x01, bit_ps);
    } else if (host->sends_odd_start_codes && one_in(host, 3)) {
        send_slot(host, one_in(host, 2) ? 0x55 : pick_level(host) | 1, bit_ps);
    } else {
        send_slot(host, 0, bit_ps);
    }
}

/* Enough to pass the last node, unless that would take most of the run. */
static uint64_t packet_slots(traffic *host) {
    uint32_t address = 0;
    const size_t last = tms_chip_count(host->board) - 1;
    CHECK_EQ(tms_register_get(host->board, last, "address", &address), TMS_OK);
    return address > 17 && address < 600 ? address + 4 : 20;
}

static void send_packet(traffic *host) {
    const uint64_t slots = packet_slots(host);
    const tms_ps bit_ps = pick(host, 10, slots > 20 ? 12 : 50) * BIT_GRAIN_PS;
    const tms_ps break_ps = one_in(host, 4) ? TMS_US(88) : pick(host, TMS_US(88), TMS_US(200));
    line(host, false, one_in(host, 12) ? pick(host, TMS_US(56), TMS_US(87)) : break_ps);
    line(host, true, pick(host, TMS_US(2), TMS_US(40)));
    send_start_code(host, bit_ps);
    for (uint64_t left = one_in(host, 4) ? pick(host, 0, slots) : slots; left > 0; left--) {
        if (left <= 20 && one_in(host, 30)) {
            aim_at_slot_start(host, 19 * bit_ps / 2, 1);
        }
        if (one_in(host, 10 * slots)) { /* a framing error */
            line(host, false, 10 * bit_ps);
            line(host, true, 2 * bit_ps);
        }
        if (one_in(host, 30 * slots)) {
            CHECK_EQ(tms_power_cycle(host->board), TMS_OK);
            hold(host, TMS_US(1));
        }
        send_slot(host, pick_level(host), bit_ps);
    }
    hold(host, pick(host, 0, TMS_US(700)));
    recording_read_registers(host->record);
}

static void damage_and_restart(traffic *host) {
    for (uint64_t left = pick(host, 0, 2); left > 0; left--) {
        const size_t chip = pick(host, 0, tms_chip_count(host->board) - 1);
        CHECK_EQ(tms_chip_set(host->board, chip, "damage", (double)pick(host, 1, 2)), TMS_OK);
    }
    CHECK_EQ(tms_power_cycle(host->board), TMS_OK);
    hold(host, pick(host, TMS_US(1), TMS_US(700)));
}

void traffic_dmx(traffic *host) {
    const tms_ps end_ps = tms_now(host->board) + TMS_MS(20);
    line(host, true, pick(host, TMS_US(1), TMS_US(700)));
    while (tms_now(host->board) < end_ps) {
        send_packet(host);
        if (one_in(host, 6)) {
            damage_and_restart(host);
        }
    }
}

void traffic_dmx_start_codes(traffic *host) {
    host->sends_odd_start_codes = true;
    traffic_dmx(host);
}

void traffic_dmx_on_ai_alone(traffic *host) {
    host->leaves_bi_open = true;
    traffic_dmx(host);
}

static void send_top_bit_first(traffic *host, uint64_t byte) {
    uint64_t reversed = 0;
    for (uint32_t bit = 0; bit < 8; bit++) {
        reversed = reversed << 1 | (byte >> bit & 1);
    }
    send_slot(host, (uint8_t)reversed, WRITING_BIT_PS);
}

/* One in eight has a wrong bit somewhere. */
static void send_record(traffic *host, uint8_t command, uint64_t offset) {
    uint64_t record[] = {
        0xAA, 0xF0, 0x34, 0x55, 0xAC, command, 0x80 | offset >> 6, 0x40 | (offset & 0x3F)};
    if (one_in(host, 8)) {
        const uint64_t bit = pick(host, 0, 8 * COUNT(record) - 1);
        record[bit / 8] ^= 1U << bit % 8;
    }
    for (size_t at = 0; at < COUNT(record); at++) {
        send_top_bit_first(host, record[at]);
        drive(host, ADRI, ADRI);
    }
}

static void send_pass(traffic *host, uint8_t command, const uint64_t *offsets, size_t count) {
    line(host, false, one_in(host, 10) ? TMS_S(1) : pick(host, TMS_MS(1001), TMS_MS(1010)));
    line(host, true, pick(host, TMS_US(100), TMS_US(200)));
    send_slot(host, 0, WRITING_BIT_PS);
    for (size_t i = 0; i < count; i++) {
        for (uint64_t stray = pick(host, 0, 2); stray > 0; stray--) {
            send_top_bit_first(host, one_in(host, 2) ? 0xAA : pick(host, 0, 255));
        }
        /* The first node must wait for a record that starts while its ADRI is high. */
        drive(host, ADRI, i == 0 && one_in(host, 3) ? 0 : ADRI);
        send_record(host, command, offsets[i]);
    }
    hold(host, pick(host, 0, TMS_MS(1)));
    recording_read_registers(host->record);
}

/* There may be a record too few or too many, the passes may differ, and one may be missing or sent
 * again. */
static void write_addresses(traffic *host) {
    uint64_t offsets[NODES_MAX];
    const size_t count = tms_chip_count(host->board) - 1 + pick(host, 0, 3);
    CHECK(count <= NODES_MAX);
    for (size_t i = 0; i < count; i++) {
        offsets[i] = pick(host, 0, one_in(host, 3) ? 4095 : 16);
    }
    if (!one_in(host, 8)) {
        send_pass(host, 0x80, offsets, count);
    }
    if (count > 0 && one_in(host, 2)) {
        offsets[pick(host, 0, count - 1)] ^= 1;
    }
    send_pass(host, 0xC0, offsets, count);
    send_packet(host);
    if (one_in(host, 2)) {
        send_pass(host, 0xC0, offsets, count);
    }
}

void traffic_dmx_addresses(traffic *host) {
    line(host, true, TMS_US(100));
    for (uint32_t round = 0; round < 2; round++) {
        write_addresses(host);
        send_packet(host);
        damage_and_restart(host);
        send_packet(host);
    }
}
