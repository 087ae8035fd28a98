#include "tests/fuzz/moves.h"

enum { BYTES_MAX = 40 };

uint8_t host_take(host *h) {
    if (h->size == 0) {
        return 0;
    }
    h->size--;
    return *h->data++;
}

/* The buses' limits and usual times, each exact or a little off. */
static tms_ps take_time(host *h) {
    static const uint32_t times_ns[] = {
        0,     1,     50,    100,    260,    300,    400,     500,     550,      600,       800,
        1000,  1250,  1300,  2500,   4000,   6000,   8000,    12000,   36000,    38000,     44000,
        45000, 88000, 99999, 150000, 200000, 500000, 1024000, 4000000, 20000000, 1000000000};
    const uint8_t choice = host_take(h);
    const tms_ps time_ps = TMS_NS(times_ns[choice % COUNT(times_ns)]);
    const tms_ps variants[] = {time_ps,     time_ps,     time_ps + 1,       time_ps - (time_ps > 0),
                               time_ps / 2, time_ps * 2, time_ps * 15 / 16, time_ps * 17 / 16};
    return variants[choice / COUNT(times_ns)];
}

static size_t take_bytes(host *h, uint8_t *bytes) {
    const size_t count = host_take(h) % BYTES_MAX;
    for (size_t i = 0; i < count; i++) {
        bytes[i] = host_take(h);
    }
    return count;
}

static uint64_t every_net(const host *h) {
    return (UINT64_C(1) << tms_net_count(h->board)) - 1;
}

static tms_status drive(host *h) {
    const uint8_t drives = host_take(h);
    const tms_status status = tms_nets_drive(h->board, every_net(h), drives & 7, drives >> 4 & 7);
    return status == TMS_OK ? tms_advance(h->board, take_time(h)) : status;
}

static tms_status feed(host *h) {
    tms_step steps[BYTES_MAX];
    const size_t count = host_take(h) % BYTES_MAX;
    tms_ps time_ps = tms_now(h->board);
    if (!h->is_feeding) {
        const uint8_t start = host_take(h);
        const tms_ps resolution_ps = start >= 0xF0 ? TMS_NEVER : take_time(h) / 4;
        const uint64_t mask = every_net(h) >> (start >> 3 & 3) % tms_net_count(h->board);
        const tms_status status = tms_feed_begin(h->board, mask, start & mask, resolution_ps);
        h->is_feeding = status == TMS_OK;
    }
    for (size_t i = 0; i < count; i++) {
        time_ps += take_time(h);
        steps[i] = (tms_step){time_ps, host_take(h) & every_net(h)};
    }
    return tms_feed(h->board, steps, count);
}

static tms_status end_feed(host *h) {
    h->is_feeding = false;
    return tms_feed_end(h->board);
}

static tms_status set_timing(host *h) {
    static const char *const names[][7] = {
        [TMS_BUS_I2C] = {"low", "high", "setup", "start-hold", "start-setup", "stop-setup",
                         "bus-free"},
        [TMS_BUS_RZ] = {"t0h", "t1h", "period", "reset", "t0h", "t1h", "period"},
        [TMS_BUS_DMX] = {"bit", "break", "mab", "stop", "interval", "bit", "stop"},
    };
    const tms_bus_kind kind = tms_bus_at(h->board, 0)->kind;
    const size_t choice = host_take(h) % 8;
    if (choice == 7) {
        return tms_bus_set_rate(h->board, 0, (host_take(h) + 1) * 1e4);
    }
    const char *const name = names[kind == TMS_BUS_TWOWIRE ? TMS_BUS_I2C : kind][choice];
    return tms_bus_set_time(h->board, 0, name, take_time(h));
}

static tms_status change_surroundings(host *h) {
    const uint8_t choice = host_take(h);
    const size_t chip = choice >= 0x80 ? TMS_NONE : (choice >> 3) % tms_chip_count(h->board);
    switch (choice % 8) {
    case 0:
    case 1:
        return tms_power_cycle(h->board);
    case 2:
    case 3:
        return tms_chip_set(h->board, chip, "temp", host_take(h) - 40);
    case 4:
        return tms_chip_set(h->board, chip, "vdd", host_take(h) / 32.0);
    case 5:
        return tms_chip_set(h->board, chip, "damage", 1 + host_take(h) % 2);
    case 6:
        tms_stop_at(h->board, choice >= 0x40 ? TMS_NEVER : tms_now(h->board) + take_time(h));
        return TMS_OK;
    default:
        return tms_advance(h->board, TMS_S(1) << host_take(h) % 24);
    }
}

static tms_status send_i2c(host *h, uint8_t form, uint8_t *bytes, size_t count) {
    const tms_type *const type = tms_chip_type(h->board, form / 8 % tms_chip_count(h->board));
    switch (form % 8) {
    case 0:
        return tms_i2c_start(h->board);
    case 1:
        return tms_i2c_stop(h->board);
    case 2:
        return tms_i2c_put(h->board, bytes[0]);
    case 3:
        return tms_i2c_put_bits(h->board, bytes[0], bytes[1] % 9);
    case 4:
        return tms_i2c_read(h->board, bytes[0] & 0x7F, bytes, count);
    default:
        return tms_i2c_write(h->board, type->i2c_address, bytes, count);
    }
}

static tms_status send_twowire(host *h, uint8_t form, const uint8_t *bytes, size_t count) {
    switch (form % 6) {
    case 0:
        return tms_twowire_start(h->board);
    case 1:
        return tms_twowire_stop(h->board);
    case 2:
        return tms_twowire_put_bits(h->board, bytes[0], 8 - bytes[1] % 8);
    default:
        return tms_twowire_write(h->board, bytes, count);
    }
}

static tms_status send_rz(host *h, uint8_t form, const uint8_t *bytes, size_t count) {
    uint32_t words[BYTES_MAX / 4];
    memcpy(words, bytes, sizeof words);
    switch (form % 4) {
    case 0:
        return tms_rz_reset(h->board);
    case 1:
        return tms_rz_put_bits(h->board, words[0], 32 - form / 8);
    default:
        return tms_rz_write(h->board, words, count / 4);
    }
}

static tms_status send_dmx(host *h, uint8_t form, const uint8_t *bytes, size_t count) {
    const uint16_t addresses[] = {(uint16_t)(1 + bytes[0] % 8), (uint16_t)(1 + bytes[1] * 16),
                                  (uint16_t)(1 + bytes[2])};
    switch (form % 6) {
    case 0:
        return tms_dmx_break(h->board);
    case 1:
        return tms_dmx_put(h->board, bytes, count);
    case 2:
        return tms_dmx_write_addresses(h->board, addresses, 1 + count % COUNT(addresses));
    default:
        return tms_dmx_write(h->board, form % 6 == 3 ? bytes[0] : 0, bytes, count);
    }
}

static tms_status send(host *h) {
    uint8_t bytes[BYTES_MAX] = {0};
    const uint8_t form = host_take(h);
    const size_t count = take_bytes(h, bytes);
    switch (tms_bus_at(h->board, 0)->kind) {
    case TMS_BUS_I2C:
        return send_i2c(h, form, bytes, count);
    case TMS_BUS_TWOWIRE:
        return send_twowire(h, form, bytes, count);
    case TMS_BUS_RZ:
        return send_rz(h, form, bytes, count);
    default:
        return send_dmx(h, form, bytes, count);
    }
}

static tms_status wait(host *h) {
    return tms_advance(h->board, take_time(h));
}

tms_status host_move(host *h) {
    static tms_status (*const moves[])(host *) = {drive,
                                                  drive,
                                                  drive,
                                                  send,
                                                  send,
                                                  send,
                                                  wait,
                                                  feed,
                                                  end_feed,
                                                  set_timing,
                                                  change_surroundings};
    return moves[host_take(h) % COUNT(moves)](h);
}
