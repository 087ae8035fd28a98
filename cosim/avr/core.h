/* One simavr core with the firmware in it, and the means to put our own peripherals on it. */
#ifndef TMS_AVR_CORE_H
#define TMS_AVR_CORE_H

#include <sim_avr.h>

#include "firmware.h"
#include "mcu.h"

#define NEVER UINT64_MAX

/* A peripheral with a clock of its own. It is the first member of that peripheral's struct. */
typedef struct device {
    uint64_t due; /* the cycle of its next step, or NEVER */
    void (*step)(void *self, uint64_t cycle);
    void (*reset)(void *self, uint64_t cycle);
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

/* Something that restarted the firmware. */
typedef struct {
    uint64_t count;
    uint64_t first_cycle;
    uint8_t first_vector;
} restarts;

static inline void restarts_note(restarts *seen, uint64_t cycle, uint8_t vector) {
    if (seen->count++ == 0) {
        seen->first_cycle = cycle;
        seen->first_vector = vector;
    }
}

typedef struct {
    avr_t *avr;
    mcu part;
    uint32_t clock_hz;
    device *devices;
    uint64_t alarm_cycle; /* when simavr will next call for the devices */
    uint64_t end_cycle;
    write_hook hooks[MAX_IOs];
    restarts watchdog_resets;
    restarts unhandled_interrupts;
    char crash[200]; /* what the firmware did; "" while it runs */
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
uint16_t core_opcode(const core *cpu, uint32_t address);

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

/* Adds a device and resets it. */
void core_add_device(core *cpu, device *added);
/* Has simavr call for the devices when the next is due, or at `end_cycle`. */
void core_set_alarm(core *cpu);

/* run.c. Runs up to a cycle; false if the firmware crashed. */
bool core_run(core *cpu, uint64_t end_cycle);

/* interrupts.c */
void interrupts_attach(core *cpu);
/* Requests the interrupt if its flag and its enable bit are set, and withdraws it otherwise. */
void interrupt_update(core *cpu, avr_int_vector_t *vector);
/* Enters the handler of the most urgent request, if one is due; returns whether it did. */
bool interrupt_enter(core *cpu);

#endif
