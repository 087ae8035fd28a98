#include "remarks.h"

#include <avr_timer.h>
#include <inttypes.h>

static void remark_on_restarts(const core *cpu, tms_board *board) {
    const restarts *watchdog = &cpu->watchdog_resets;
    if (watchdog->count > 0) {
        tms_remark_add(board, TMS_WARNING,
                       "The watchdog reset the MCU %" PRIu64 " time%s, first at %s; the chips kept "
                       "their state. Call wdt_reset() more often, or wdt_disable() at start-up.",
                       watchdog->count, watchdog->count == 1 ? "" : "s",
                       tms_time_text(core_time(cpu, watchdog->first_cycle)).text);
    }
    const restarts *unhandled = &cpu->unhandled_interrupts;
    if (unhandled->count > 0) {
        tms_remark_add(board, TMS_WARNING,
                       "Interrupt vector %d is enabled but has no handler, so the firmware "
                       "restarted, first at %s. Add its ISR(), or leave it disabled.",
                       unhandled->first_vector,
                       tms_time_text(core_time(cpu, unhandled->first_cycle)).text);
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

static void remark_on_timer_outputs(const machine *avr, tms_board *board) {
    const core *cpu = &avr->cpu;
    for (const avr_timer_t *timer = core_module(cpu, "timer", NULL); timer != NULL;
         timer = core_module(cpu, "timer", timer)) {
        for (size_t i = 0; i < AVR_TIMER_COMP_COUNT * (size_t)PORTS_MAX; i++) {
            const avr_timer_comp_t *output = &timer->comp[i / PORTS_MAX];
            const avr_ioport_t *io = avr->pins.each[i % PORTS_MAX].io;
            const pin_id pin = (pin_id)(8 * (i % PORTS_MAX) + output->com_pin.bit);
            if (io != NULL && io->r_port == output->com_pin.reg &&
                avr_regbit_get(cpu->avr, output->com) && ports_is_wired(&avr->pins, pin)) {
                tms_remark_add(board, TMS_WARNING,
                               "Timer %c is set to drive %s, but timer outputs are not simulated, "
                               "so the board did not see its waveform.",
                               timer->name, mcu_pin_name(pin).text);
            }
        }
    }
}

void remarks_add(const machine *avr, tms_board *board) {
    const core *cpu = &avr->cpu;
    remark_on_restarts(cpu, board);
    remark_on_twi_rate(avr, board);
    remark_on_timer_outputs(avr, board);
    if (avr->usi_unit.wants_more) {
        tms_remark_add(board, TMS_WARNING,
                       "The firmware asks the USI for interrupts or for a timer's clock. Neither "
                       "is simulated; clock it with USITC and poll USIOIF.");
    }
}
