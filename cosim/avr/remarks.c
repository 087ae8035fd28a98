#include "remarks.h"

#include <inttypes.h>

static tms_words first_time(const core *cpu, const occurrences *seen) {
    return tms_time_text(core_time(cpu, seen->first_cycle));
}

static void remark_on_restarts(const core *cpu, tms_board *board) {
    const occurrences *watchdog = &cpu->watchdog_resets;
    if (watchdog->count > 0) {
        tms_remark_add(board, TMS_WARNING,
                       "The watchdog reset the MCU %" PRIu64 " time%s, first at %s; the chips kept "
                       "their state. Call wdt_reset() more often, or wdt_disable() at start-up.",
                       watchdog->count, watchdog->count == 1 ? "" : "s",
                       first_time(cpu, watchdog).text);
    }
    if (cpu->unhandled_interrupts.count > 0) {
        tms_remark_add(board, TMS_WARNING,
                       "Interrupt vector %d is enabled but has no handler, so the firmware "
                       "restarted, first at %s. Add its ISR(), or leave it disabled.",
                       cpu->unhandled_vector, first_time(cpu, &cpu->unhandled_interrupts).text);
    } else if (cpu->jumps_to_start.count > 0) {
        tms_remark_add(
            board, TMS_WARNING,
            "The firmware jumped to address 0 and started again, first at %s. Look for a "
            "null function pointer, or an array or a stack that overflows.",
            first_time(cpu, &cpu->jumps_to_start).text);
    }
}

/* "SCL low" surprises those who chose a rate that the chip allows. */
static void remark_on_twi_rate(const machine *avr, tms_board *board) {
    const uint32_t low_cycles = avr->twi_unit.shortest_low_cycles;
    size_t count = 0;
    const tms_finding *findings = tms_findings(board, &count);
    for (size_t i = 0; i < count && low_cycles != 0; i++) {
        if (!tms_same_name(findings[i].rule->name, "i2c.low-short") ||
            core_time(&avr->cpu, low_cycles) >= findings[i].limit_ps) {
            continue;
        }
        const uint64_t half = core_cycle_after(&avr->cpu, findings[i].limit_ps - 1) + 2;
        tms_remark_add(board, TMS_NOTE,
                       "The TWI holds SCL low for two cycles less than half its period. TWBR = "
                       "%" PRIu64
                       " with no prescaler (%s) is the fastest that meets the chip's %s.",
                       half - 8, tms_rate_text(avr->cpu.clock_hz / (2.0 * (double)half)).text,
                       tms_time_text(findings[i].limit_ps).text);
        return;
    }
}

/* The two usual ways to spoil a DMX break, neither of which shows on the wire. */
static void remark_on_breaks(const machine *avr, const usart *unit, tms_board *board) {
    if (unit->io == NULL || !ports_is_wired(&avr->pins, unit->txd) ||
        tms_finding_count(board, TMS_WARNING) == 0) {
        return;
    }
    if (unit->rate_changes.count > 0) {
        tms_remark_add(board, TMS_NOTE,
                       "The baud rate changed while a byte was being sent, first at %s. Clear TXC, "
                       "write the byte, and wait for TXC before changing UBRR.",
                       first_time(&avr->cpu, &unit->rate_changes).text);
    }
    if ((avr->pins.each[unit->txd / 8].overruled >> unit->txd % 8 & 1) &&
        tms_has_finding(board, "chip.dark")) {
        tms_remark_add(board, TMS_NOTE,
                       "The firmware set the PORT bit of %s while the USART had the pin, which "
                       "moves nothing. To make a break by GPIO, wait for TXC and clear TXEN first.",
                       mcu_pin_name(unit->txd).text);
    }
}

void remarks_add(const machine *avr, tms_board *board) {
    const core *cpu = &avr->cpu;
    remark_on_restarts(cpu, board);
    remark_on_twi_rate(avr, board);
    for (size_t i = 0; i < USARTS_MAX; i++) {
        remark_on_breaks(avr, &avr->usarts[i], board);
    }
    if (core_bits(cpu, cpu->part.family->controls->clock_prescaler) != 0) {
        tms_remark_add(board, TMS_NOTE,
                       "The firmware divides its clock with CLKPR, which is not simulated: the CPU "
                       "ran at %s throughout. Give the divided rate as --clock.",
                       tms_rate_text(cpu->clock_hz).text);
    }
    if (avr->usi_unit.wants_more) {
        tms_remark_add(board, TMS_WARNING,
                       "The firmware asks the USI for interrupts or for a timer's clock. Neither "
                       "is simulated; clock it with USITC and poll USIOIF.");
    }
}
