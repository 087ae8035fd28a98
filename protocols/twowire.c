#include "protocols/twowire.h"

#include <stdio.h>

#include "protocols/clocked_step.h"
#include "protocols/rules.h"

typedef struct {
    tms_clocked wires; /* first */
    bool in_transfer;
    tms_ps transfer_ps;
    tms_ps byte_ps;
    uint64_t bit_count;
    uint8_t byte;
    tms_tally partial_bytes;
    uint64_t ninth_clock_count; /* of those, how many had nine clocks to a byte */
} receiver;

#define TYPICAL(name)                                                                              \
    {                                                                                              \
        TMS_BUS_RULE(TWOWIRE_CLOCK_FAST), TMS_WARNING, false, name,                                \
            "The datasheet gives only a typical figure, so the chip may or may not keep up. Slow " \
            "the clock to 1 MHz or less, with SCLK low for 500 ns and 500 ns between transfers."   \
    }

static const tms_limit_spec specs[TMS_T_COUNT] = {
    [TMS_T_PERIOD] = TYPICAL("SCLK period"),
    [TMS_T_LOW] = TYPICAL("SCLK low"),
    [TMS_T_HIGH] = TYPICAL("SCLK high"),
    [TMS_T_BUS_FREE] = TYPICAL("Bus free time"),
    [TMS_T_SETUP] = {TMS_BUS_RULE(TWOWIRE_SETUP_SHORT), TMS_ERROR, false, "DIN set-up time",
                     "The chip may latch the previous bit. Set DIN first and wait before raising "
                     "SCLK; never change both in one port write."},
    [TMS_T_HOLD] = {TMS_BUS_RULE(TWOWIRE_HOLD_SHORT), TMS_ERROR, false, "DIN hold time",
                    "The chip may take the change for a START or a STOP. Wait after lowering SCLK "
                    "before changing DIN."},
};

static bool attach(tms_bus *bus, tms_device *device, tms_arena *arena) {
    (void)arena;
    tms_clocked_attach(&((receiver *)bus->receiver)->wires, specs, device);
    return true;
}

static void restart(tms_bus *bus, tms_ps now_ps, uint32_t lines, bool is_recording) {
    (void)now_ps;
    receiver *const rx = bus->receiver;
    tms_clocked_restart(&rx->wires, lines, is_recording);
    rx->in_transfer = false;
}

static void take_bit(tms_bus *bus, receiver *rx, tms_ps now_ps) {
    if (rx->bit_count++ % 8 == 0) {
        rx->byte_ps = rx->wires.fall_ps;
    }
    rx->byte = (uint8_t)(rx->byte << 1 | ((rx->wires.lines & TMS_DATA_LINE) != 0));
    if (rx->bit_count % 8 != 0) {
        return;
    }
    const uint32_t index = (uint32_t)(rx->bit_count / 8 - 1);
    tms_announce_data(tms_bus_subject(bus), now_ps,
                      (tms_datum){rx->byte_ps, index, rx->byte, 8, false});
    for (size_t i = 0; i < bus->device_count; i++) {
        const tms_clocked_port *const port = bus->devices[i]->port;
        port->on_byte(bus->devices[i], now_ps, index, rx->byte);
    }
}

static void end_transfer(tms_bus *bus, receiver *rx, tms_ps now_ps, const char *remark) {
    /* The clock that carries a STOP or a START is not a bit. */
    const uint32_t spare_bits = rx->bit_count == 0 ? 0 : (uint32_t)((rx->bit_count - 1) % 8);
    if (spare_bits > 0) {
        tms_tally_hit(&rx->partial_bytes, tms_bus_subject(bus), TMS_BUS_RULE(TWOWIRE_PARTIAL_BYTE),
                      now_ps, spare_bits);
        rx->ninth_clock_count += rx->bit_count % 9 == 1 ? 1 : 0;
    }
    for (size_t i = 0; i < bus->device_count; i++) {
        const tms_clocked_port *const port = bus->devices[i]->port;
        port->on_end(bus->devices[i], now_ps, (uint32_t)(rx->bit_count / 8));
    }
    rx->in_transfer = false;
    tms_announce_end(tms_bus_subject(bus), now_ps, rx->transfer_ps, remark);
}

static void feed(tms_bus *bus, const tms_step *steps, size_t count) {
    receiver *const rx = bus->receiver;
    for (size_t i = 0; i < count; i++) {
        const tms_ps now_ps = steps[i].time_ps;
        const tms_symbol symbol = tms_clocked_step(
            &rx->wires, now_ps, tms_bus_lines(bus, steps[i].levels), bus->context->resolution_ps);
        if (symbol == TMS_SYMBOL_RISE) {
            take_bit(bus, rx, now_ps);
        } else if (symbol == TMS_SYMBOL_STOP) {
            end_transfer(bus, rx, now_ps, "");
        } else if (symbol == TMS_SYMBOL_START) {
            if (rx->in_transfer) {
                end_transfer(bus, rx, now_ps, "no STOP");
            }
            rx->in_transfer = true;
            rx->transfer_ps = now_ps;
            rx->bit_count = 0;
            tms_announce_begin(tms_bus_subject(bus), now_ps, now_ps);
        }
    }
}

static tms_probe probe(const tms_device *device, tms_ps now_ps) {
    (void)now_ps;
    return (tms_probe){((const receiver *)device->bus->receiver)->wires.lines, false, TMS_NEVER};
}

static bool conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list) {
    (void)now_ps;
    const receiver *const rx = bus->receiver;
    for (size_t time = 0; time < TMS_T_COUNT; time++) {
        if (specs[time].rule != NULL) {
            tms_limit_conclude(&rx->wires.limits[time], list);
        }
    }
    tms_finding *const finding =
        tms_clocked_add_partial_byte(&rx->wires, tms_bus_subject(bus),
                                     TMS_BUS_RULE(TWOWIRE_PARTIAL_BYTE), &rx->partial_bytes, list);
    const bool is_i2c_driver = rx->ninth_clock_count * 2 > rx->partial_bytes.count;
    if (is_i2c_driver) {
        tms_finding_advise(
            finding,
            "There were nine clocks to a byte, as an I2C driver sends. This bus has no address and "
            "no ACK, so the ninth clock shifts every later byte. Send eight clocks for each byte.");
    } else {
        tms_finding_advise(
            finding, "%s Send eight clocks for each byte, and change DIN only while SCLK is low.",
            tms_clocked_partial_fate(&rx->partial_bytes));
    }
    return rx->partial_bytes.count > 0 &&
           (is_i2c_driver || tms_clocked_may_miss_pulses(&rx->wires));
}

static void explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence) {
    (void)now_ps;
    const receiver *const rx = device->bus->receiver;
    if (rx->partial_bytes.count == 0) {
        silence->reason = "no START and byte ever came on SCLK and DIN";
        snprintf(silence->advice, sizeof silence->advice,
                 "A transfer starts with DIN falling while SCLK is high. Check that the two lines "
                 "are not swapped.");
    }
}

static const tms_line lines[] = {{"SCLK", TMS_NET_CLOCK, true}, {"DIN", TMS_NET_DATA, true}};

const tms_protocol tms_twowire_protocol = {
    .name = "twowire",
    .lines = lines,
    .receiver_size = sizeof(receiver),
    .sender = &tms_twowire_sender,
    .attach = attach,
    .restart = restart,
    .feed = feed,
    .probe = probe,
    .was_joined_late = tms_clocked_was_joined_late,
    .conclude = conclude,
    .explain_silence = explain_silence,
};
