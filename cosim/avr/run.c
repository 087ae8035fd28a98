/* The loop that runs the firmware: instructions, sleep, resets and crashes. */
#include "core.h"

#include <avr_timer.h>
#include <inttypes.h>
#include <sim_core.h>

enum {
    JUMP_TO_SELF = 0xCFFF,
    ERASED = 0xFFFF,
    /* The most cycles that simavr runs between our checks. It stops sooner for any timer. */
    BATCH_CYCLES = 200,
};

static bool is_stopped_timer(const core *cpu, const void *owner) {
    for (const avr_timer_t *timer = core_module(cpu, "timer", NULL); timer != NULL;
         timer = core_module(cpu, "timer", timer)) {
        if (timer == owner) {
            return !avr_regbit_get(cpu->avr, timer->as2);
        }
    }
    return false;
}

/* Holds the timers still until the next event that is not theirs. Our alarm is always such. */
static void hold_timers(core *cpu) {
    avr_t *avr = cpu->avr;
    avr_cycle_timer_slot_t held[MAX_CYCLE_TIMERS];
    size_t count = 0;
    uint64_t wake = NEVER;
    for (const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer; slot; slot = slot->next) {
        if (is_stopped_timer(cpu, slot->param)) {
            held[count++] = *slot;
        } else if (slot->when < wake) {
            wake = slot->when;
        }
    }
    const uint64_t delay = wake - avr->cycle;
    for (size_t i = 0; i < count; i++) {
        avr_cycle_timer_register(avr, held[i].when + delay - avr->cycle, held[i].timer,
                                 held[i].param);
    }
    for (avr_timer_t *timer = core_module(cpu, "timer", NULL); timer != NULL;
         timer = core_module(cpu, "timer", timer)) {
        if (timer->tov_cycles != 0 && is_stopped_timer(cpu, timer)) {
            timer->tov_base += delay;
        }
    }
}

static void sleep_to_next_event(core *cpu) {
    if (core_bits(cpu, cpu->part.family->controls->sleep_mode) != 0) {
        hold_timers(cpu);
    }
    cpu->avr->cycle = cpu->avr->cycle_timers.timer->when;
}

/* `for (;;) {}`, or the end of main(): whole two-cycle jumps, up to the next event. */
static void spin_to_next_event(core *cpu) {
    avr_t *avr = cpu->avr;
    if (!avr->sreg[S_I]) {
        hold_timers(cpu); /* nothing will look at them again */
    }
    avr->cycle += (avr->cycle_timers.timer->when - avr->cycle + 1) & ~UINT64_C(1);
}

static void run_instructions(core *cpu) {
    avr_t *avr = cpu->avr;
    const uint16_t opcode = core_opcode(cpu, avr->pc);
    if (opcode == JUMP_TO_SELF && avr->interrupt_state == 0) {
        spin_to_next_event(cpu);
        return;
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
    } else if (avr->state == cpu_Sleeping &&
               !core_bits(cpu, cpu->part.family->controls->sleep_enable)) {
        avr->state = cpu_Running;
    }
}

static void start(core *cpu) {
    cpu->avr->run_cycle_limit = BATCH_CYCLES;
    core_set_alarm(cpu);
}

/* simavr's watchdog asks for a reset by putting one in the place of `run`. */
static void reset_by_watchdog(core *cpu) {
    avr_t *avr = cpu->avr;
    restarts_note(&cpu->watchdog_resets, avr->cycle, 0);
    avr->run(avr);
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
        const bool was_asleep = avr->state == cpu_Sleeping;
        if (was_asleep) {
            sleep_to_next_event(cpu);
        } else {
            run_instructions(cpu);
        }
        avr_cycle_timer_process(avr);
        if (interrupt_enter(cpu)) {
            avr->cycle += was_asleep ? 2 * entry_cycles : entry_cycles;
            avr_cycle_timer_process(avr);
        }
        if (avr->run != usual_run) {
            reset_by_watchdog(cpu);
        }
    }
    return cpu->crash[0] == '\0';
}
