/* Random traffic for I2C and the two-wire bus. */
#include "traffic.h"

enum { CLOCK = 1, DATA = 2, SDB = 4, BYTES_MAX = 160 };

typedef struct {
    uint8_t bytes[BYTES_MAX];
    size_t count;
} transfer;

static void add(transfer *message, uint64_t byte) {
    message->bytes[message->count++] = (uint8_t)byte;
}

static void add_levels(traffic *host, transfer *message, uint64_t most) {
    for (uint64_t left = pick(host, 0, one_in(host, 3) ? most : 3); left > 0; left--) {
        add(message, pick_level(host));
    }
}

/* The bits of `base` are set and those of `varied` are random. Left to chance alone, the display
 * would seldom be on. */
typedef struct {
    uint8_t base;
    uint8_t varied;
} command;

static void add_command(traffic *host, transfer *message, const command *commands, size_t count) {
    const command *chosen = &commands[pick(host, 0, count - 1)];
    add(message, chosen->base | (pick(host, 0, 255) & chosen->varied));
}

static void compose_tm2612(traffic *host, transfer *message) {
    static const command commands[] = {{0x00, 0xFF}, {0x00, 0x21}, {0x40, 0x3C},
                                       {0x88, 0x37}, {0x88, 0x37}, {0xC0, 0x3F}};
    add_command(host, message, commands, COUNT(commands));
    add_levels(host, message, 100);
}

static void compose_tm2665(traffic *host, transfer *message) {
    static const command commands[] = {{0x00, 0xFF}, {0x40, 0x07}, {0x50, 0x0F},
                                       {0x60, 0x0C}, {0x82, 0x0D}, {0x82, 0x0D},
                                       {0xC0, 0x07}, {0xE0, 0x0F}, {0x00, 0xFF}};
    add_command(host, message, commands, COUNT(commands));
    add_levels(host, message, 140);
}

static void compose_tm19312(traffic *host, transfer *message) {
    static const command registers[] = {{0x00, 0xFF}, {0x00, 0x1F}, {0x00, 0x0F}, {0x04, 0x00},
                                        {0x13, 0x00}, {0x14, 0x01}, {0x16, 0x00}, {0x00, 0x00}};
    add_command(host, message, registers, COUNT(registers));
    const uint8_t first = message->bytes[1];
    add(message, first == 0 && !one_in(host, 8) ? 1 : pick_level(host));
    /* Most bursts stop short of the reset register. */
    const uint64_t most = first <= 0x16 && !one_in(host, 40) ? 0x16U - first : 20;
    for (uint64_t left = pick(host, 0, most); left > 0; left--) {
        add(message, pick_level(host));
    }
}

static void compose(traffic *host, const tms_type *type, transfer *message) {
    if (type->bus == TMS_BUS_TWOWIRE) {
        compose_tm2612(host, message);
        return;
    }
    const uint64_t wrong_bit = one_in(host, 12) ? 1U << pick(host, 0, 7) : 0;
    add(message, (uint64_t)type->i2c_address << 1 ^ wrong_bit);
    (type->rows > 1 ? compose_tm2665 : compose_tm19312)(host, message);
}

static void pause_a_little(traffic *host) {
    hold(host, pick(host, TMS_NS(100), TMS_NS(1500)));
}

/* From a high clock to a high clock. The data may change together with either clock edge. */
static void clock_bit(traffic *host, bool level, bool at_slot_start) {
    const uint64_t data = level ? DATA : 0;
    const uint64_t changes_with = pick(host, 0, 9);
    drive(host, changes_with == 0 ? CLOCK | DATA : CLOCK, data);
    pause_a_little(host);
    if (changes_with != 1) {
        drive(host, DATA, data);
        pause_a_little(host);
    }
    if (at_slot_start) {
        aim_at_slot_start(host, 0, 1);
    }
    drive(host, CLOCK | DATA, CLOCK | data);
    pause_a_little(host);
}

/* A START when `level` is low, else a STOP. */
static void condition(traffic *host, bool level) {
    if (level || !tms_net_level(host->board, 1)) {
        clock_bit(host, !level, false);
    }
    drive(host, DATA, level ? DATA : 0);
    pause_a_little(host);
}

/* Both lines at random, which makes STARTs, STOPs and stray bits anywhere in a byte. It sends no
 * START after a STOP that an ACK hid: the model takes that START, to get back in step with a master
 * that sends no ninth clock. */
static void send_noise(traffic *host) {
    bool is_hidden = true;
    for (uint64_t left = pick(host, 1, 60); left > 0; left--) {
        const uint64_t levels = pick(host, 0, CLOCK | DATA) & (is_hidden ? DATA : CLOCK | DATA);
        drive(host, CLOCK | DATA, levels);
        is_hidden = levels == (CLOCK | DATA) && !tms_net_level(host->board, 1);
        pause_a_little(host);
    }
    drive(host, CLOCK, CLOCK);
    pause_a_little(host);
}

static void send(traffic *host, const transfer *message, bool has_ack) {
    const size_t clocks_per_byte = has_ack ? 9 : 8;
    const size_t all_clocks = message->count * clocks_per_byte;
    const size_t clocks = one_in(host, 8) ? pick(host, 0, all_clocks) : all_clocks;
    condition(host, false);
    for (size_t i = 0; i < clocks; i++) {
        const size_t bit = i % clocks_per_byte;
        const bool level = bit == 8 || (message->bytes[i / clocks_per_byte] << bit & 0x80) != 0;
        clock_bit(host, level, bit == 7 && one_in(host, message->count < 5 ? 4 : 40));
        if (bit == 8 && one_in(host, 100)) { /* a START and a STOP, unless an ACK hides them */
            drive(host, DATA, 0);
            pause_a_little(host);
            drive(host, DATA, DATA);
            pause_a_little(host);
        }
        if (one_in(host, 30000)) {
            CHECK_EQ(tms_power_cycle(host->board), TMS_OK);
        }
    }
    if (one_in(host, 10)) {
        send_noise(host);
    }
    if (!one_in(host, 10)) {
        condition(host, true);
    }
}

static void disturb(traffic *host, size_t chip) {
    static const double temperatures_c[] = {25, 25, 125, 125.5, 150, 150.5};
    const tms_type *type = tms_chip_type(host->board, chip);
    if (one_in(host, 4)) {
        aim_at_slot_start(host, 0, 1);
    }
    if (one_in(host, 20)) {
        CHECK_EQ(tms_power_cycle(host->board), TMS_OK);
    } else if (type->bus == TMS_BUS_I2C && type->rows > 1) {
        const double temp_c = temperatures_c[pick(host, 0, COUNT(temperatures_c) - 1)];
        CHECK_EQ(tms_chip_set(host->board, chip, "temp", temp_c), TMS_OK);
    } else if (type->bus == TMS_BUS_I2C) {
        drive(host, SDB, 0);
        pause_a_little(host);
        drive(host, SDB, one_in(host, 4) ? 0 : SDB);
    }
}

void traffic_serial(traffic *host) {
    while (tms_now(host->board) < TMS_MS(150)) {
        const size_t chip = pick(host, 0, tms_chip_count(host->board) - 1);
        const tms_type *type = tms_chip_type(host->board, chip);
        transfer message = {0};
        hold(host, pick(host, 1, one_in(host, 6) ? TMS_MS(2) : TMS_US(100)));
        compose(host, type, &message);
        send(host, &message, type->bus == TMS_BUS_I2C);
        recording_read_registers(host->record);
        if (one_in(host, 5)) {
            disturb(host, chip);
        }
    }
}
