/* Words what the I2C receiver counted. */
#include <stdio.h>
#include <string.h>

#include "protocols/i2c.h"
#include "protocols/rules.h"
#include "tmsim/text.h"

const tms_limit_spec tms_i2c_limit_specs[TMS_T_COUNT] = {
    [TMS_T_PERIOD] = {TMS_BUS_RULE(I2C_CLOCK_FAST), TMS_ERROR, false, "SCL period",
                      "The chip may miss clocks and take wrong data. Lower the bus clock; in "
                      "software I2C, lengthen the delays and measure the real rate."},
    [TMS_T_LOW] = {TMS_BUS_RULE(I2C_LOW_SHORT), TMS_ERROR, false, "SCL low",
                   "The chip may miss a clock or acknowledge too late. Lengthen the low half of "
                   "the clock, or lower the rate: an even duty cycle is often too short here."},
    [TMS_T_HIGH] = {TMS_BUS_RULE(I2C_HIGH_SHORT), TMS_ERROR, false, "SCL high",
                    "The chip may miss a clock. Lengthen the high half; on hardware, a weak "
                    "pull-up shortens it."},
    [TMS_T_SETUP] = {TMS_BUS_RULE(I2C_SETUP_SHORT), TMS_ERROR, false, "SDA set-up time",
                     "The chip may take the previous bit. Set SDA first, and wait before raising "
                     "SCL."},
    [TMS_T_START_HOLD] = {TMS_BUS_RULE(I2C_START_HOLD_SHORT), TMS_ERROR, false, "START hold time",
                          "The chip may miss the START and ignore the transfer. Wait between "
                          "lowering SDA and lowering SCL."},
    [TMS_T_START_SETUP] = {TMS_BUS_RULE(I2C_START_SETUP_SHORT), TMS_ERROR, false,
                           "START set-up time",
                           "The chip may miss the repeated START. Wait between raising SCL and "
                           "lowering SDA."},
    [TMS_T_STOP_SETUP] = {TMS_BUS_RULE(I2C_STOP_SETUP_SHORT), TMS_ERROR, false, "STOP set-up time",
                          "The chip may miss the STOP. Wait between raising SCL and raising SDA."},
    [TMS_T_BUS_FREE] = {TMS_BUS_RULE(I2C_BUS_FREE_SHORT), TMS_ERROR, false, "Bus free time",
                        "The chip may miss the next START. Wait after each STOP."},
};

/* Whether a short time is only what a too-fast clock brings with it: it was never short in a legal
 * cycle, and is part of the cycle or would be about right if everything slowed alike. */
static bool follows_from_fast_clock(const tms_clocked *wires, tms_clocked_time time) {
    const tms_limit *const period = &wires->limits[TMS_T_PERIOD];
    if (time == TMS_T_PERIOD || !tms_limit_is_broken(period) ||
        (wires->short_on_their_own >> time & 1) != 0) {
        return false;
    }
    const tms_measurement *const worst = &wires->limits[time].worst;
    const double slowed =
        (double)(worst->width_ps + worst->resolution_ps) * (double)period->limit_ps;
    return time == TMS_T_LOW || time == TMS_T_HIGH ||
           slowed * 1.25 >= (double)worst->limit_ps * (double)period->worst.width_ps;
}

static void conclude_timing(const tms_clocked *wires, tms_finding_list *list) {
    const tms_limit *const period = &wires->limits[TMS_T_PERIOD];
    tms_finding *const fast = tms_limit_conclude(period, list);
    if (fast != NULL && fast->measured_ps > 0) {
        tms_finding_state(fast, " That is %s against %s.",
                          tms_rate_text(1e12 / (double)fast->measured_ps).text,
                          tms_rate_text(1e12 / (double)fast->limit_ps).text);
    }
    const char *lead = " Too short as a result: ";
    for (tms_clocked_time time = TMS_T_LOW; time < TMS_T_COUNT; time++) {
        const tms_limit *const limit = &wires->limits[time];
        if (limit->limit_ps == 0) {
            continue;
        }
        if (!follows_from_fast_clock(wires, time)) {
            tms_limit_conclude(limit, list);
            continue;
        }
        tms_limit_add_margin(limit, list);
        if (tms_limit_is_broken(limit)) {
            tms_finding_advise(fast, "%s%s", lead, limit->spec->name);
            lead = ", ";
        }
    }
    tms_finding_advise(fast, "%s", lead[0] == ',' ? "." : "");
}

/* The address, shifted one way or the other, that was called in place of a chip's own; else 0. */
static uint8_t shifted_address(const tms_i2c_receiver *rx, uint8_t address) {
    const uint8_t shifted[] = {(uint8_t)(address << 1 & 0x7F), (uint8_t)(address >> 1)};
    for (size_t i = 0; i < 2 && rx->calls[address].count == 0; i++) {
        const bool was_scanned = rx->reads.count > 0 && rx->reads.detail == address;
        if (rx->calls[shifted[i]].count > 0 && rx->owners[shifted[i]] == NULL && !was_scanned) {
            return shifted[i];
        }
    }
    return 0;
}

static void conclude_address(const tms_i2c_receiver *rx, uint8_t address, tms_finding_list *list) {
    const uint8_t called = shifted_address(rx, address);
    if (called == 0) {
        return;
    }
    const tms_subject *const subject = &rx->owners[address]->subject;
    tms_finding *const finding =
        tms_finding_add(list, subject, TMS_BUS_RULE(I2C_ADDRESS_SHIFTED), &rx->calls[called]);
    const uint32_t on_wire = (uint32_t)address << 1;
    tms_finding_state(finding, "%s was never addressed, but 0x%02X was.",
                      tms_label_of(subject).text, called);
    if (called == address >> 1) {
        tms_finding_advise(finding,
                           "That is what 0x%02X becomes in an API that takes 8 bits, such as "
                           "STM32's HAL. Pass it 0x%02X, which is 0x%02X << 1.",
                           address, on_wire, address);
        return;
    }
    if (called != on_wire) {
        tms_finding_advise(finding, "0x%02X is 0x%02X cut to 7 bits, and ", called, on_wire);
    }
    tms_finding_advise(finding,
                       "0x%02X is this chip's address with the write bit already appended. Pass "
                       "0x%02X to an API that takes 7 bits.",
                       on_wire, address);
}

/* For a tally whose detail is the chip's address; the chip's label opens the message. */
static void add_for_owner(const tms_i2c_receiver *rx, tms_finding_list *list, const tms_rule *rule,
                          const tms_tally *tally, const char *message, const char *advice) {
    if (tally->count > 0) {
        const tms_subject *const subject = &rx->owners[tally->detail]->subject;
        tms_finding *const finding = tms_finding_add(list, subject, rule, tally);
        tms_finding_state(finding, "%s %s", tms_label_of(subject).text, message);
        tms_finding_advise(finding, "%s", advice);
    }
}

bool tms_i2c_conclude(const tms_bus *bus, tms_ps now_ps, tms_finding_list *list) {
    (void)now_ps;
    const tms_i2c_receiver *const rx = bus->receiver;
    conclude_timing(&rx->wires, list);
    for (uint32_t address = 0; address < TMS_I2C_ADDRESSES; address++) {
        if (rx->owners[address] != NULL) {
            conclude_address(rx, (uint8_t)address, list);
        }
    }
    add_for_owner(rx, list, TMS_BUS_RULE(I2C_READ), &rx->reads, "was read, but it is write-only.",
                  "It does not acknowledge, and the master reads 0xFF. Keep a copy of the "
                  "registers in the driver, and probe with an empty write.");
    add_for_owner(rx, list, TMS_BUS_RULE(I2C_CONTENTION), &rx->contentions,
                  "pulled SDA low to acknowledge while the master drove it high.",
                  "The two outputs short each other. Make SDA open-drain, or an input for the "
                  "ninth clock.");
    add_for_owner(rx, list, TMS_BUS_RULE(I2C_NO_STOP), &rx->missing_stops,
                  "got a repeated START where it needs a STOP.",
                  "It may ignore the next command; the model takes it. End every transfer with a "
                  "STOP, as Wire.endTransmission(true) does.");
    if (rx->partial_bytes.count == 0) {
        return false;
    }
    tms_finding *const partial =
        tms_clocked_add_partial_byte(&rx->wires, &rx->partial_byte_owner->subject,
                                     TMS_BUS_RULE(I2C_PARTIAL_BYTE), &rx->partial_bytes, list);
    if (rx->partial_bytes.detail == 8) {
        tms_finding_advise(partial,
                           "The ninth clock is missing, so the chip is still holding SDA low for "
                           "its ACK and cannot see the STOP. Send nine clocks for each byte.");
    } else {
        tms_finding_advise(partial,
                           "%s Send eight bits and an ACK clock for each byte, and change SDA only "
                           "while SCL is low.",
                           tms_clocked_partial_fate(&rx->partial_bytes));
    }
    /* A master that leaves out every ACK clock shifts all that follows the address. */
    const uint8_t address = rx->partial_byte_owner->subject.type->i2c_address;
    return tms_clocked_may_miss_pulses(&rx->wires) ||
           (rx->partial_bytes.count > 1 && rx->partial_bytes.count * 2 > rx->calls[address].count);
}

void tms_i2c_explain_silence(const tms_device *device, tms_ps now_ps, tms_silence *silence) {
    (void)now_ps;
    const tms_i2c_receiver *const rx = device->bus->receiver;
    const uint8_t own = device->subject.type->i2c_address;
    if (shifted_address(rx, own) != 0 || (rx->reads.count > 0 && rx->reads.detail == own) ||
        rx->partial_bytes.count > 0) {
        return;
    }
    char *const advice = silence->advice;
    if (rx->calls[own].count > 0) {
        silence->reason = "it was addressed, but no byte followed";
        snprintf(advice, sizeof silence->advice, "Send a command or register after the address.");
        return;
    }
    silence->reason = "it was never addressed";
    snprintf(advice, sizeof silence->advice, "Its 7-bit address is 0x%02X.", own);
    size_t listed = 0;
    for (uint32_t address = 0; address < TMS_I2C_ADDRESSES && listed <= 8; address++) {
        if (rx->calls[address].count > 0) {
            const size_t used = strlen(advice);
            snprintf(advice + used, sizeof silence->advice - used,
                     listed == 8 ? "%s ..." : "%s 0x%02X", listed == 0 ? " The driver called" : ",",
                     address);
            listed++;
        }
    }
    const size_t used = strlen(advice);
    snprintf(advice + used, sizeof silence->advice - used, "%s",
             listed > 0 ? "."
                        : " No START and address came at all. Check that the driver uses this bus, "
                          "and that SCL and SDA are not swapped.");
}
