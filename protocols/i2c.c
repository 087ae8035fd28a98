/* The I2C receiver. */
#include "protocols/i2c.h"

#include "protocols/clocked_step.h"
#include "protocols/rules.h"

enum { ENABLE_LINE = 4, BOTH_LINES = TMS_CLOCK_LINE | TMS_DATA_LINE };

static bool attach(tms_bus *bus, tms_device *device, tms_arena *arena) {
    (void)arena;
    tms_i2c_receiver *const rx = bus->receiver;
    const uint8_t address = device->subject.type->i2c_address;
    tms_clocked_attach(&rx->wires, tms_i2c_limit_specs, device);
    if (rx->owners[address] == NULL) {
        rx->owners[address] = device;
    }
    return true;
}

static void tell_enable(tms_bus *bus, tms_ps now_ps, uint32_t lines) {
    for (size_t i = 0; i < bus->device_count; i++) {
        const tms_clocked_port *const port = bus->devices[i]->port;
        if (port->on_enable != NULL) {
            port->on_enable(bus->devices[i], now_ps, (lines & ENABLE_LINE) != 0);
        }
    }
}

static void restart(tms_bus *bus, tms_ps now_ps, uint32_t lines, bool is_recording) {
    tms_i2c_receiver *const rx = bus->receiver;
    tms_clocked_restart(&rx->wires, lines, is_recording);
    rx->in_transfer = rx->is_selected = rx->is_acknowledging = rx->stop_was_masked = false;
    rx->saw_ack = rx->saw_nack = false;
    tell_enable(bus, now_ps, lines);
}

static void take_address(tms_bus *bus, tms_i2c_receiver *rx, tms_ps now_ps) {
    rx->address = rx->byte >> 1;
    const tms_device *const owner = rx->owners[rx->address];
    const bool is_read = (rx->byte & 1) != 0;
    rx->is_selected = owner != NULL && !is_read;
    tms_announce_data(tms_bus_subject(bus), now_ps,
                      (tms_datum){rx->byte_ps, 0, rx->byte, 8, rx->is_selected});
    if (owner != NULL && is_read) {
        tms_tally_hit(&rx->reads, &owner->subject, TMS_BUS_RULE(I2C_READ), now_ps, rx->address);
    } else {
        tms_tally_hit(&rx->calls[rx->address], tms_bus_subject(bus), NULL, now_ps, 0);
    }
}

static void take_byte(tms_bus *bus, const tms_i2c_receiver *rx, tms_ps now_ps) {
    tms_announce_data(tms_bus_subject(bus), now_ps,
                      (tms_datum){rx->byte_ps, rx->byte_count, rx->byte, 8, rx->is_selected});
    for (size_t i = 0; rx->is_selected && i < bus->device_count; i++) {
        tms_device *const device = bus->devices[i];
        if (device->subject.type->i2c_address == rx->address) {
            ((const tms_clocked_port *)device->port)
                ->on_byte(device, now_ps, rx->byte_count - 1, rx->byte);
        }
    }
}

static void clock_rises(tms_bus *bus, tms_i2c_receiver *rx, tms_ps now_ps) {
    if (rx->bit_count++ == 0) {
        rx->byte_ps = rx->wires.fall_ps;
    }
    if (rx->bit_count == 9) {
        /* Only our own ACK hides what the master does to SDA while the clock is high. */
        rx->wires.is_data_ignored = rx->is_acknowledging;
        const bool is_high = (rx->wires.lines & TMS_DATA_LINE) != 0;
        rx->saw_ack |= rx->is_acknowledging && !is_high;
        rx->saw_nack |= rx->is_acknowledging && is_high;
        return;
    }
    rx->byte = (uint8_t)(rx->byte << 1 | ((rx->wires.lines & TMS_DATA_LINE) != 0));
    if (rx->bit_count == 8) {
        if (rx->byte_count == 0) {
            take_address(bus, rx, now_ps);
        } else {
            take_byte(bus, rx, now_ps);
        }
        rx->byte_count += rx->byte_count < UINT32_MAX ? 1 : 0;
    }
}

static void clock_falls(tms_i2c_receiver *rx) {
    rx->is_acknowledging = rx->bit_count == 8 && rx->is_selected;
    rx->wires.is_data_ignored = rx->bit_count == 8;
    rx->stop_was_masked = false;
    rx->is_contending = false;
    rx->bit_count = rx->bit_count == 9 ? 0 : rx->bit_count;
}

static void end_transfer(tms_bus *bus, tms_i2c_receiver *rx, tms_ps now_ps, bool has_stop) {
    const tms_device *const owner = rx->is_selected ? rx->owners[rx->address] : bus->devices[0];
    /* The clock that carries a STOP or a START is not a bit. Another device's bytes are not ours
     * to judge. */
    const bool is_ours = rx->is_selected || rx->byte_count == 0;
    if (is_ours && rx->bit_count > 1) {
        rx->partial_byte_owner = rx->partial_bytes.count == 0 ? owner : rx->partial_byte_owner;
        tms_tally_hit(&rx->partial_bytes, &owner->subject, TMS_BUS_RULE(I2C_PARTIAL_BYTE), now_ps,
                      rx->bit_count - 1U);
    } else if (rx->is_selected && !has_stop &&
               ((const tms_clocked_port *)owner->port)->needs_stop) {
        tms_tally_hit(&rx->missing_stops, &owner->subject, TMS_BUS_RULE(I2C_NO_STOP), now_ps,
                      rx->address);
    }
    for (size_t i = 0; rx->is_selected && i < bus->device_count; i++) {
        tms_device *const device = bus->devices[i];
        if (device->subject.type->i2c_address == rx->address) {
            ((const tms_clocked_port *)device->port)->on_end(device, now_ps, rx->byte_count - 1);
        }
    }
    tms_announce_end(&owner->subject, now_ps, rx->transfer_ps, has_stop ? "" : "repeated START");
    rx->in_transfer = rx->is_selected = rx->is_acknowledging = false;
}

static void begin_transfer(tms_bus *bus, tms_i2c_receiver *rx, tms_ps now_ps) {
    if (rx->in_transfer) {
        end_transfer(bus, rx, now_ps, false);
    }
    rx->in_transfer = true;
    rx->transfer_ps = now_ps;
    rx->bit_count = 0;
    rx->byte_count = 0;
    tms_announce_begin(tms_bus_subject(bus), now_ps, now_ps);
}

/* While the ACK's clock is high. A recording may show anything here, but SDA rising and then
 * falling is a master that left out the ninth clock and has begun its next transfer. */
static void watch_acknowledge(tms_bus *bus, tms_i2c_receiver *rx, tms_ps now_ps, uint32_t changed) {
    const uint32_t driven_high =
        tms_bus_lines(bus, bus->context->nets.strengths.push_pull) & rx->wires.lines;
    const bool is_stopping = changed == TMS_DATA_LINE;
    if (is_stopping && !rx->stop_was_masked) {
        rx->stop_was_masked = true;
        rx->wires.is_data_ignored = false;
    } else if ((driven_high & TMS_DATA_LINE) != 0 && !rx->is_contending && !rx->stop_was_masked) {
        rx->is_contending = true;
        tms_tally_hit(&rx->contentions, &rx->owners[rx->address]->subject,
                      TMS_BUS_RULE(I2C_CONTENTION), now_ps, rx->address);
    }
}

static void feed(tms_bus *bus, const tms_step *steps, size_t count) {
    tms_i2c_receiver *const rx = bus->receiver;
    const tms_ps resolution_ps = bus->context->resolution_ps;
    for (size_t i = 0; i < count; i++) {
        const tms_ps now_ps = steps[i].time_ps;
        const uint32_t lines = tms_bus_lines(bus, steps[i].levels);
        const uint32_t changed = lines ^ rx->wires.lines;
        if ((changed & ENABLE_LINE) != 0) {
            tell_enable(bus, now_ps, lines);
        }
        switch (tms_clocked_step(&rx->wires, now_ps, lines, resolution_ps)) {
        case TMS_SYMBOL_RISE:
            clock_rises(bus, rx, now_ps);
            break;
        case TMS_SYMBOL_FALL:
            clock_falls(rx);
            break;
        case TMS_SYMBOL_START:
            begin_transfer(bus, rx, now_ps);
            break;
        case TMS_SYMBOL_STOP:
            end_transfer(bus, rx, now_ps, true);
            break;
        case TMS_SYMBOL_NONE:
            break;
        }
        if (rx->is_acknowledging && (lines & BOTH_LINES) == BOTH_LINES) {
            watch_acknowledge(bus, rx, now_ps, changed & BOTH_LINES);
        }
    }
}

static tms_probe probe(const tms_device *device, tms_ps now_ps) {
    (void)now_ps;
    const tms_i2c_receiver *const rx = device->bus->receiver;
    const uint32_t pulled_low = rx->is_acknowledging ? TMS_DATA_LINE : 0;
    return (tms_probe){rx->wires.lines & ~pulled_low, false, TMS_NEVER};
}

/* An analyser sees the real chip's ACK. A simulator's dump may hold the master's side alone. */
static const char *remark(const tms_bus *bus) {
    const tms_i2c_receiver *const rx = bus->receiver;
    if (bus->context->resolution_ps == 0 || !rx->saw_nack) {
        return NULL;
    }
    return rx->saw_ack ? "In this capture some bytes to the chip were not acknowledged. The model "
                         "took them all; the real chip may not have."
                       : "In this capture the chip never acknowledged. The model adds its own ACK, "
                         "but if a real chip was on the bus, check its supply and wiring.";
}

static const tms_line lines[] = {
    {"SCL", TMS_NET_CLOCK, true}, {"SDA", TMS_NET_DATA, true}, {"SDB", TMS_NET_CONTROL, true}};

const tms_protocol tms_i2c_protocol = {
    .name = "i2c",
    .lines = lines,
    .receiver_size = sizeof(tms_i2c_receiver),
    .sender = &tms_i2c_sender,
    .attach = attach,
    .restart = restart,
    .feed = feed,
    .probe = probe,
    .remark = remark,
    .was_joined_late = tms_clocked_was_joined_late,
    .conclude = tms_i2c_conclude,
    .explain_silence = tms_i2c_explain_silence,
};
