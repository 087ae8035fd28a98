#include "timers.h"

enum { CRYSTAL_HZ = 32768 };
/* More than two periods have. After so many to no effect, a timer waits until it is looked at. */
enum { IDLE_EVENTS_MAX = 24 };

/* The prescaler runs freely from cycle 0. */
static uint64_t ticks_by(const timers *all, const timer *unit, uint64_t cycle) {
    const uint64_t hz = all->cpu->clock_hz;
    const uint64_t clocks =
        unit->has_crystal ? cycle / hz * CRYSTAL_HZ + cycle % hz * CRYSTAL_HZ / hz : cycle;
    return clocks >> unit->prescaler_bits;
}

static uint64_t cycle_of(const timers *all, const timer *unit, uint64_t tick) {
    const uint64_t hz = all->cpu->clock_hz;
    const uint64_t clocks = tick << unit->prescaler_bits;
    return unit->has_crystal
               ? clocks / CRYSTAL_HZ * hz + (clocks % CRYSTAL_HZ * hz + CRYSTAL_HZ - 1) / CRYSTAL_HZ
               : clocks;
}

static bool is_counting(const timers *all, const timer *unit) {
    return unit->is_running && (unit->has_crystal || !all->is_held);
}

/* Only on wired pins, so that a dimmed status LED costs nothing and is not taken for a bus. */
static void drive_outputs(timers *all, timer *unit, uint64_t cycle) {
    for (size_t i = 0; i < CHANNELS; i++) {
        const bool is_on = unit->state.output_modes[i] != OUTPUT_OFF;
        if ((is_on || unit->has_pin[i]) && ports_is_wired(all->pins, unit->pins[i])) {
            const pin_override level =
                unit->state.outputs[i] ? PIN_HIGH_IF_OUTPUT : PIN_LOW_IF_OUTPUT;
            ports_override(all->pins, unit->pins[i], is_on ? level : PIN_FREE);
            ports_apply(all->pins, cycle);
            unit->has_pin[i] = is_on;
            unit->idle_events = 0;
        }
    }
}

static void bring_to(timers *all, timer *unit, uint64_t cycle) {
    if (cycle <= unit->cycle) {
        return;
    }
    const uint64_t ticks = ticks_by(all, unit, cycle) - ticks_by(all, unit, unit->cycle);
    uint32_t events = is_counting(all, unit) ? counter_advance(&unit->state, ticks) : 0;
    unit->cycle = cycle;
    for (; events != 0; events &= events - 1) {
        avr_int_vector_t *vector = unit->vectors[__builtin_ctz(events)];
        if (vector != NULL && !avr_regbit_get(all->cpu->avr, vector->raised)) {
            avr_regbit_set(all->cpu->avr, vector->raised);
            interrupt_update(all->cpu, vector);
            unit->idle_events = 0;
        }
    }
}

static void plan(const timers *all, timer *unit) {
    unit->due = NEVER;
    if (is_counting(all, unit) && unit->idle_events < IDLE_EVENTS_MAX) {
        const uint64_t tick = ticks_by(all, unit, unit->cycle) + counter_next_event(&unit->state);
        unit->due = cycle_of(all, unit, tick);
    }
}

static void schedule(timers *all) {
    uint64_t due = NEVER;
    for (size_t i = 0; i < all->count; i++) {
        due = all->each[i].due < due ? all->each[i].due : due;
    }
    core_schedule(all->cpu, &all->clocked, due, due);
}

static void step(void *self, uint64_t cycle) {
    timers *all = self;
    for (timer *unit = all->each; unit < all->each + all->count; unit++) {
        if (unit->due <= cycle) {
            unit->idle_events++;
            bring_to(all, unit, cycle);
            drive_outputs(all, unit, cycle);
            plan(all, unit);
        }
    }
    schedule(all);
}

static void hold(void *self, bool is_held, uint64_t cycle) {
    timers *all = self;
    for (size_t i = 0; i < all->count; i++) {
        bring_to(all, &all->each[i], cycle);
    }
    all->is_held = is_held;
    for (size_t i = 0; i < all->count; i++) {
        plan(all, &all->each[i]);
    }
    schedule(all);
}

/* Entering a handler clears its flag, which an idle timer must now set again. */
static void on_entry(avr_irq_t *irq, uint32_t is_running, void *self) {
    (void)irq;
    timers *all = self;
    for (timer *unit = all->each; is_running && unit < all->each + all->count; unit++) {
        if (unit->idle_events >= IDLE_EVENTS_MAX) {
            bring_to(all, unit, all->cpu->avr->cycle);
            unit->idle_events = 0;
            plan(all, unit);
            schedule(all);
        }
    }
}

/* The low byte of a 16-bit register is written last, and brings the high byte with it. */
static void write_number(timers *all, timer *unit, uint16_t address, uint8_t value) {
    const avr_timer_t *io = unit->io;
    counter *state = &unit->state;
    const struct {
        uint16_t low, high;
        uint16_t *number;
    } pairs[] = {{io->r_tcnt, io->r_tcnth, &state->count},
                 {io->r_icr, io->r_icrh, &state->capture},
                 {io->comp[0].r_ocr, io->comp[0].r_ocrh, &state->buffered[0]},
                 {io->comp[1].r_ocr, io->comp[1].r_ocrh, &state->buffered[1]},
                 {io->comp[2].r_ocr, io->comp[2].r_ocrh, &state->buffered[2]}};
    for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
        if (address == pairs[i].high) {
            unit->high_byte = value;
        } else if (address == pairs[i].low) {
            *pairs[i].number = (uint16_t)(unit->high_byte << 8 | value);
        }
        if (address == pairs[i].low && pairs[i].high != 0) {
            *core_register(all->cpu, pairs[i].high) = unit->high_byte;
        }
    }
    state->is_blocked |= address == io->r_tcnt;
}

static void write_register(void *self, uint8_t value, uint64_t cycle) {
    const timer_register *written = self;
    timers *all = written->owner;
    for (uint32_t rest = written->users; rest != 0; rest &= rest - 1) {
        bring_to(all, &all->each[__builtin_ctz(rest)], cycle);
    }
    uint8_t *stored = core_register(all->cpu, written->address);
    const bool holds_flags =
        written->address == all->each[__builtin_ctz(written->users)].io->overflow.raised.reg;
    *stored = holds_flags ? *stored & (uint8_t)~core_written_bits(all->cpu, value) : value;
    for (uint32_t rest = written->users; rest != 0; rest &= rest - 1) {
        timer *unit = &all->each[__builtin_ctz(rest)];
        write_number(all, unit, written->address, value);
        timer_configure(unit, all->cpu->avr);
        drive_outputs(all, unit, cycle);
        for (size_t i = 0; i < EVENT_COUNT; i++) {
            if (unit->vectors[i] != NULL) {
                interrupt_update(all->cpu, unit->vectors[i]);
            }
        }
        unit->idle_events = 0;
        plan(all, unit);
    }
    schedule(all);
}

/* The low byte is read first, and keeps the high byte of the same instant. */
static uint8_t read_count(avr_t *avr, avr_io_addr_t address, void *self) {
    (void)avr;
    const timer_register *read = self;
    timers *all = read->owner;
    timer *unit = &all->each[__builtin_ctz(read->users)];
    if (address == unit->io->r_tcnth) {
        return unit->high_byte;
    }
    const uint64_t cycle = core_access_end(all->cpu) - 1;
    core_catch_up(all->cpu, cycle);
    bring_to(all, unit, cycle);
    unit->high_byte = (uint8_t)(unit->state.count >> 8);
    return (uint8_t)unit->state.count;
}

static void reset(void *self, uint64_t cycle) {
    timers *all = self;
    all->is_held = false;
    for (timer *unit = all->each; unit < all->each + all->count; unit++) {
        unit->state = (counter){.max = unit->io->r_tcnth != 0 ? UINT16_MAX : UINT8_MAX};
        if (unit->io->cs[3].reg != 0) { /* OCR1C of the ATtiny25 family */
            *core_register(all->cpu, unit->io->comp[2].r_ocr) = UINT8_MAX;
            unit->state.buffered[2] = UINT8_MAX;
        }
        unit->io->mode.top = avr_timer_wgm_reg_icr; /* or simavr would capture its own count */
        unit->high_byte = 0;
        unit->cycle = cycle;
        unit->due = NEVER;
        timer_configure(unit, all->cpu->avr);
    }
}

static void take_register(timers *all, uint16_t address, avr_io_read_t reader) {
    if (address == 0) {
        return;
    }
    timer_register *taken = &all->registers[AVR_DATA_TO_IO(address)];
    if (taken->users == 0) {
        core_on_write(all->cpu, address, write_register, taken);
        core_on_read(all->cpu, address, reader, taken);
    }
    *taken = (timer_register){all, address, (uint8_t)(taken->users | 1U << all->count)};
}

static void add_timer(timers *all, avr_timer_t *io) {
    timer *unit = &all->each[all->count];
    unit->io = io;
    take_register(all, io->r_tcnt, read_count);
    take_register(all, io->r_tcnth, read_count);
    const uint16_t others[] = {io->r_icr,
                               io->r_icrh,
                               io->wgm[0].reg,
                               io->cs[0].reg,
                               io->as2.reg,
                               io->overflow.enable.reg,
                               io->overflow.raised.reg};
    for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
        take_register(all, others[i], NULL);
    }
    for (size_t i = 0; i < CHANNELS; i++) {
        take_register(all, io->comp[i].r_ocr, NULL);
        take_register(all, io->comp[i].r_ocrh, NULL);
        unit->pins[i] = mcu_listed_pin(all->cpu->part.family->timer_outputs[io->name - '0'], i);
    }
    for (size_t i = 0; i < EVENT_COUNT; i++) {
        avr_int_vector_t *vector = i < CHANNELS          ? &io->comp[i].interrupt
                                   : i == EVENT_OVERFLOW ? &io->overflow
                                                         : &io->icr;
        if (vector->vector != 0) {
            unit->vectors[i] = vector;
            avr_irq_register_notify(&vector->irq[AVR_INT_IRQ_RUNNING], on_entry, all);
        }
    }
    all->count++;
}

void timers_attach(timers *all, core *cpu, ports *pins) {
    all->clocked = (device){.step = step, .reset = reset, .hold = hold};
    all->cpu = cpu;
    all->pins = pins;
    for (avr_timer_t *io = core_module(cpu, "timer", NULL); io != NULL;
         io = core_module(cpu, "timer", io)) {
        add_timer(all, io);
    }
    core_add_device(cpu, &all->clocked);
}
