/* The loop that runs the firmware: instructions, sleep, resets and crashes. */
#include "core.h"

#include <avr_extint.h>
#include <inttypes.h>
#include <sim_core.h>

enum {
    JUMP_TO_SELF = 0xCFFF,
    ERASED = 0xFFFF,
    /* The most cycles that simavr runs between our checks. It stops sooner for any timer. */
    BATCH_CYCLES = 200,
};

static uint64_t next_event(const core *cpu) {
    return cpu->avr->cycle_timers.timer->when; /* there is always our alarm */
}

/* Every sleep mode but idle stops the timers' clock. */
static void hold_devices(core *cpu, bool is_held) {
    if (core_bits(cpu, cpu->part.family->controls->sleep_mode) == 0) {
        return;
    }
    for (device *each = cpu->devices; each != NULL; each = each->next) {
        if (each->hold != NULL) {
            each->hold(each, is_held, cpu->avr->cycle);
        }
    }
    core_update_alarm(cpu);
}

static void begin_sleep(core *cpu) {
    core_catch_up(cpu, cpu->avr->cycle);
    if (!core_bits(cpu, cpu->part.family->controls->sleep_enable)) {
        cpu->avr->state = cpu_Running;
    } else if (cpu->avr->state == cpu_Sleeping) {
        hold_devices(cpu, true);
    }
}

static void run_instructions(core *cpu) {
    avr_t *avr = cpu->avr;
    const uint16_t opcode = core_opcode(cpu, avr->pc);
    if (opcode == JUMP_TO_SELF && avr->interrupt_state == 0) {
        /* `for (;;) {}`, or the end of main(): whole two-cycle jumps, up to the next event. */
        avr->cycle += (next_event(cpu) - avr->cycle + 1) & ~UINT64_C(1);
        return;
    }
    if (next_event(cpu) > avr->cycle + 2 * (uint64_t)BATCH_CYCLES && avr->interrupt_state == 0) {
        delay_skip(cpu, next_event(cpu) - BATCH_CYCLES);
    }
    if (opcode != ERASED) {
        const uint32_t next = avr_run_one(avr);
        avr->pc = avr->state == cpu_Crashed ? avr->pc : next;
    }
    /* With under 256 bytes of registers, a stack pointer that is half written can look low. */
    if (avr->ioend >= UINT8_MAX && _avr_sp_get(avr) < avr->ioend) {
        core_crash(cpu, "the stack grew past the start of RAM, near address 0x%04" PRIX32, avr->pc);
    } else if (opcode == ERASED || avr->state == cpu_Crashed) {
        core_crash(cpu, "it ran out of its code, to address 0x%04" PRIX32, avr->pc);
    } else if (avr->state == cpu_Sleeping) {
        begin_sleep(cpu);
    }
}

/* avr-libc's start-up code clears SREG in its second instruction. */
static void on_status_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    enum { STARTUP_CYCLES = 4, CLEAR_SREG = 0xBE1F };
    core *cpu = self;
    avr->data[address] = value;
    if (avr->cycle - cpu->reset_cycle <= STARTUP_CYCLES) {
        cpu->startup_address = core_opcode(cpu, avr->pc) == CLEAR_SREG ? avr->pc : 0;
    } else if (avr->pc == cpu->startup_address) {
        occurrences_note(&cpu->jumps_to_start, avr->cycle);
    }
}

void core_watch_startup(core *cpu) {
    avr_register_io_write(cpu->avr, R_SREG, on_status_write, cpu);
}

static void start(core *cpu) {
    /* Or simavr would look at INT0 in every cycle that it is low, enabled or not. */
    avr_extint_t *external = core_module(cpu, "extint", NULL);
    for (size_t i = 0; external != NULL && i < EXTINT_COUNT; i++) {
        external->eint[i].strict_lvl_trig = false;
    }
    cpu->avr->run_cycle_limit = BATCH_CYCLES;
    core_set_alarm(cpu);
}

/* simavr's watchdog asks for a reset by putting one in the place of `run`. */
static void reset_by_watchdog(core *cpu) {
    avr_t *avr = cpu->avr;
    occurrences_note(&cpu->watchdog_resets, avr->cycle);
    core_catch_up(cpu, avr->cycle);
    IGNORE_LEAKS(true);
    avr->run(avr);
    IGNORE_LEAKS(false);
    cpu->reset_cycle = avr->cycle;
    avr->interrupt_state = 0;
    for (device *each = cpu->devices; each != NULL; each = each->next) {
        each->due = NEVER;
        each->reset(each, avr->cycle);
    }
    start(cpu);
}

bool core_run(core *cpu, uint64_t end_cycle) {
    avr_t *avr = cpu->avr;
    const avr_run_t usual_run = avr->run;
    /* Four cycles, or five with a three-byte program counter; as many again to wake up. */
    const uint64_t entry_cycles = 2U + avr->address_size;
    cpu->end_cycle = end_cycle;
    start(cpu);
    while (avr->cycle < end_cycle && cpu->crash[0] == '\0') {
        if (avr->state == cpu_Sleeping) {
            avr->cycle = next_event(cpu);
        } else {
            run_instructions(cpu);
        }
        const bool was_asleep = avr->state == cpu_Sleeping;
        avr_cycle_timer_process(avr);
        if (was_asleep && avr->state != cpu_Sleeping) {
            hold_devices(cpu, false);
        }
        if (avr->interrupt_state != 0 && interrupt_enter(cpu)) {
            avr->cycle += was_asleep ? 2 * entry_cycles : entry_cycles;
            core_update_alarm(cpu);
            avr_cycle_timer_process(avr);
        }
        if (avr->run != usual_run) {
            reset_by_watchdog(cpu);
        }
    }
    return cpu->crash[0] == '\0';
}
