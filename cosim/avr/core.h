/* One simavr core with the firmware in it, and the means to put our own peripherals on it. */
#ifndef TMS_AVR_CORE_H
#define TMS_AVR_CORE_H

#include <sim_avr.h>

#include "firmware.h"
#include "mcu.h"

#define NEVER UINT64_MAX

/* simavr does not free all that it allocates as it starts and resets. */
#ifdef TMS_CHECKS_LEAKS
#include <sanitizer/lsan_interface.h>
#define IGNORE_LEAKS(ignores) ((ignores) ? __lsan_disable() : __lsan_enable())
#else
#define IGNORE_LEAKS(ignores) ((void)0)
#endif

/* A peripheral with a clock of its own. It is the first member of that peripheral's struct. */
typedef struct device {
    uint64_t due;  /* the cycle of its next step, or NEVER */
    uint64_t seen; /* the firmware cannot tell before this cycle, so steps may wait until then */
    void (*step)(void *self, uint64_t cycle);
    void (*reset)(void *self, uint64_t cycle);
    /* A sleep mode stops or restarts its clock. May be NULL. */
    void (*hold)(void *self, bool is_held, uint64_t cycle);
    struct device *next;
} device;

/* `cycle` is when the write takes effect. The handler stores the value, if it should be stored. */
typedef void (*write_handler)(void *self, uint8_t value, uint64_t cycle);

typedef struct {
    write_handler handler;
    void *self;
    avr_io_write_t replaced; /* simavr's own handler */
    void *replaced_self;
} write_hook;

/* Something to remark on after the run. */
typedef struct {
    uint64_t count;
    uint64_t first_cycle;
} occurrences;

static inline void occurrences_note(occurrences *seen, uint64_t cycle) {
    if (seen->count++ == 0) {
        seen->first_cycle = cycle;
    }
}

typedef struct {
    avr_t *avr;
    mcu part;
    uint32_t clock_hz;
    tms_ps cycle_ps; /* 0 unless it is a whole number */
    device *devices;
    uint64_t first_due, first_seen; /* no device has an earlier one */
    uint64_t alarm_cycle;           /* when simavr will next call for the devices */
    uint64_t end_cycle;
    write_hook hooks[MAX_IOs];
    occurrences watchdog_resets;
    occurrences unhandled_interrupts;
    uint8_t unhandled_vector; /* the first */
    occurrences jumps_to_start;
    uint64_t reset_cycle;
    uint32_t startup_address; /* of an instruction that only the start-up code runs; 0 if unknown */
    char crash[200];          /* what the firmware did; "" while it runs */
} core;

/* The struct must start as zeros, and be closed whatever the result. */
tms_status core_open(core *cpu, const firmware *image, mcu part, uint32_t clock_hz,
                     tms_error *error);
void core_close(core *cpu);
/* Stops the firmware; the first cause stands. */
void core_crash(core *cpu, const char *format, ...) TMS_PRINTF(2, 3);

/* The time of a cycle, rounded from the exact product; and the first cycle after a time. */
tms_ps core_time(const core *cpu, uint64_t cycle);
uint64_t core_cycle_after(const core *cpu, tms_ps time_ps);

/* simavr's next module of a kind ("uart"); `after` is NULL for the first. */
void *core_module(const core *cpu, const char *kind, const void *after);

static inline uint16_t core_opcode(const core *cpu, uint32_t address) {
    const uint8_t *flash = cpu->avr->flash;
    if (address >= cpu->avr->flashend) {
        return UINT16_MAX;
    }
    return (uint16_t)(flash[address] | flash[address + 1] << 8);
}

static inline uint8_t *core_register(const core *cpu, uint16_t address) {
    return &cpu->avr->data[address];
}

static inline uint8_t core_bits(const core *cpu, register_bits bits) {
    return cpu->avr->data[bits.address] & bits.mask;
}

/* Takes a register from simavr. A NULL `reader` makes it read as it was stored. */
void core_on_write(core *cpu, uint16_t address, write_handler handler, void *self);
void core_on_read(core *cpu, uint16_t address, avr_io_read_t reader, void *self);
/* Does what simavr would have done with a write to a register that we took. */
void core_write_through(core *cpu, uint16_t address, uint8_t value);
/* Within a handler: the cycle at which the running instruction's access is complete. */
uint64_t core_access_end(const core *cpu);

/* Within a handler: `value` without the bits that an SBI or a CBI does not write. simavr writes
 * back all that it read, which matters where a 1 clears a flag or toggles a pin. */
uint8_t core_written_bits(const core *cpu, uint8_t value);

static inline void core_schedule(core *cpu, device *unit, uint64_t due, uint64_t seen) {
    unit->due = due;
    unit->seen = seen;
    cpu->first_due = due < cpu->first_due ? due : cpu->first_due;
    cpu->first_seen = seen < cpu->first_seen ? seen : cpu->first_seen;
}

/* Makes every step up to `cycle`, in order and each at its own cycle, which may lie inside an
 * instruction. */
void core_catch_up(core *cpu, uint64_t cycle);
/* Adds a device and resets it. */
void core_add_device(core *cpu, device *added);
/* Has simavr call for the devices when the next is due, or at `end_cycle`. */
void core_set_alarm(core *cpu);

/* After devices may have been scheduled. */
static inline void core_update_alarm(core *cpu) {
    if (cpu->first_seen < cpu->alarm_cycle) {
        core_set_alarm(cpu);
    }
}

/* run.c. Runs up to a cycle; false if the firmware crashed. */
bool core_run(core *cpu, uint64_t end_cycle);
/* Notices when the start-up code runs again without a reset. */
void core_watch_startup(core *cpu);

/* delay.c. If the firmware is in a counting loop, skips most of it, up to `limit_cycle`. */
void delay_skip(core *cpu, uint64_t limit_cycle);

/* interrupts.c */
/* Requests the interrupt if its flag and its enable bit are set, and withdraws it otherwise. */
void interrupt_update(core *cpu, avr_int_vector_t *vector);
/* While simavr has requests or counts down after SEI: enters the most urgent handler if it may, and
 * returns whether it did. */
bool interrupt_enter(core *cpu);

#endif
