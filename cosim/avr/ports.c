#include "ports.h"

/* The pins whose override has this bit. */
static uint8_t overridden(const port *bank, uint32_t bit) {
    return (uint8_t)(bank->overrides >> 8 * __builtin_ctz(bit));
}

static uint8_t own_levels(const port *bank) {
    return (uint8_t)(~bank->driven | bank->high);
}

static void note_edge(ports *pins, pin_activity *activity, bool rose, uint64_t cycle) {
    const uint64_t width = cycle - activity->last_cycle;
    if (activity->edges++ > 0) {
        activity->quick_edges += width <= pins->quick_cycles;
        activity->narrow_highs += !rose && width <= pins->narrow_cycles;
    }
    activity->last_cycle = cycle;
}

static void note_drive(const ports *pins, uint64_t nets, bool driven, bool high,
                       tms_net_change *changes) {
    changes->mask |= nets;
    /* The MCU's pull-up raises a net that has none of its own. */
    const uint64_t released = driven ? 0 : high ? nets & pins->pulled_nets : nets;
    changes->released |= released;
    changes->high |= high ? nets & ~released : 0;
}

static void resolve(ports *pins, size_t index, uint64_t cycle, tms_net_change *changes) {
    port *bank = &pins->each[index];
    const core *cpu = pins->cpu;
    const uint8_t latch = *bank->latch;
    const uint8_t pulled = core_bits(cpu, cpu->part.family->controls->pull_up_disable) ? 0 : latch;
    const uint8_t driven = (uint8_t)((*bank->ddr & ~overridden(bank, SETS_DIRECTION)) |
                                     overridden(bank, DIRECTION_OUT));
    const uint8_t value =
        (uint8_t)((latch & ~overridden(bank, SETS_VALUE)) | overridden(bank, VALUE_HIGH));
    const uint8_t high = (uint8_t)((value & driven) | (pulled & ~driven));
    const uint32_t changed = (uint32_t)((driven ^ bank->driven) | (high ^ bank->high));
    if (changed == 0) {
        return;
    }
    bank->levels_before = own_levels(bank);
    bank->change_cycle = cycle;
    bank->driven = driven;
    bank->high = high;
    const uint8_t levels = own_levels(bank);
    for (uint32_t rest = changed; rest != 0; rest &= rest - 1) {
        const size_t bit = (size_t)__builtin_ctz(rest);
        if ((levels ^ bank->levels_before) >> bit & 1) {
            note_edge(pins, &pins->activity[8 * index + bit], levels >> bit & 1, cycle);
        }
        note_drive(pins, bank->nets[bit], driven >> bit & 1, high >> bit & 1, changes);
    }
}

/* The board refuses time past --until, and then ignores the pins: that is how a run ends. */
void ports_flush(ports *pins) {
    if (pins->queued > 0) {
        tms_nets_play(pins->board, pins->queue, pins->queued);
        pins->queued = 0;
    }
}

void ports_apply(ports *pins, uint64_t cycle) {
    tms_net_change changes = {0};
    for (; pins->stale != 0; pins->stale &= pins->stale - 1) {
        resolve(pins, (size_t)__builtin_ctz(pins->stale), cycle, &changes);
    }
    if (changes.mask == 0) {
        return;
    }
    changes.time_ps = core_time(pins->cpu, cycle);
    pins->queue[pins->queued++] = changes;
    if (pins->queued == QUEUE_SIZE) {
        ports_flush(pins);
    }
}

static uint8_t with_bit(uint8_t byte, uint8_t mask, bool is_set) {
    return (uint8_t)(is_set ? byte | mask : byte & ~mask);
}

bool ports_level(ports *pins, pin_id pin, uint64_t cycle) {
    const port *bank = &pins->each[pin / 8];
    const uint64_t nets = bank->nets[pin % 8];
    if (nets == 0) {
        return own_levels(bank) >> pin % 8 & 1;
    }
    ports_flush(pins);
    const tms_ps time_ps = core_time(pins->cpu, cycle);
    if (time_ps > tms_now(pins->board)) {
        tms_advance_to(pins->board, time_ps);
    }
    bool level = true;
    for (uint64_t rest = nets; rest != 0; rest &= rest - 1) {
        level = level && tms_net_level(pins->board, (size_t)__builtin_ctzll(rest));
    }
    return level;
}

static size_t index_of(const port *bank) {
    return (size_t)(bank - bank->owner->each);
}

static uint8_t read_pin(avr_t *avr, avr_io_addr_t address, void *self) {
    (void)address;
    const port *bank = self;
    core_catch_up(bank->owner->cpu, avr->cycle);
    uint8_t levels = own_levels(bank);
    for (size_t bit = 0; bit < 8; bit++) {
        if (bank->wired >> bit & 1) {
            const pin_id pin = (pin_id)(8 * index_of(bank) + bit);
            levels =
                with_bit(levels, (uint8_t)(1U << bit), ports_level(bank->owner, pin, avr->cycle));
        }
    }
    /* The input synchroniser: an IN straight after a write still sees the old level. */
    if (core_access_end(bank->owner->cpu) < bank->change_cycle + 2) {
        const uint8_t late = own_levels(bank) ^ bank->levels_before;
        levels = (uint8_t)((levels & ~late) | (bank->levels_before & late));
    }
    return levels;
}

static void write_register(port *bank, uint16_t address, uint8_t value, uint64_t cycle) {
    uint8_t *stored = core_register(bank->owner->cpu, address);
    /* simavr makes the pin interrupts, at a cost that traffic to the board should not bear. */
    if ((*stored ^ value) & ~bank->wired) {
        core_write_through(bank->owner->cpu, address, value);
    }
    *stored = value;
    bank->owner->stale |= 1U << index_of(bank);
    ports_apply(bank->owner, cycle);
    if (bank->owner->after_write != NULL) {
        bank->owner->after_write(bank->owner->watcher, cycle);
    }
}

static void write_port(void *self, uint8_t value, uint64_t cycle) {
    port *bank = self;
    bank->overruled |= (uint8_t)((*bank->latch ^ value) & overridden(bank, DIRECTION_OUT));
    write_register(bank, bank->io->r_port, value, cycle);
}

static void write_ddr(void *self, uint8_t value, uint64_t cycle) {
    port *bank = self;
    write_register(bank, bank->io->r_ddr, value, cycle);
}

void ports_toggle(ports *pins, pin_id pin, uint64_t cycle) {
    port *bank = &pins->each[pin / 8];
    write_port(bank, (uint8_t)(*bank->latch ^ 1U << pin % 8), cycle);
}

static void write_pin(void *self, uint8_t value, uint64_t cycle) {
    port *bank = self;
    const core *cpu = bank->owner->cpu;
    if (cpu->part.family->controls->pin_write_toggles) {
        write_port(bank, *bank->latch ^ core_written_bits(cpu, value), cycle);
    }
}

static void apply_all(ports *pins, uint64_t cycle) {
    for (size_t i = 0; i < PORTS_MAX; i++) {
        pins->stale |= (uint32_t)(pins->each[i].io != NULL) << i;
    }
    ports_apply(pins, cycle);
}

static void write_pull_up_disable(void *self, uint8_t value, uint64_t cycle) {
    ports *pins = self;
    core_write_through(pins->cpu, pins->cpu->part.family->controls->pull_up_disable.address, value);
    apply_all(pins, cycle);
}

static void reset(void *self, uint64_t cycle) {
    ports *pins = self;
    for (size_t pin = 0; pin < PINS_MAX; pin++) {
        if (ports_has(pins, (pin_id)pin)) {
            ports_override(pins, (pin_id)pin, PIN_FREE);
        }
    }
    apply_all(pins, cycle);
}

void ports_attach(ports *pins, core *cpu) {
    pins->cpu = cpu;
    pins->quick_cycles = core_cycle_after(cpu, TMS_MS(10));
    pins->narrow_cycles = core_cycle_after(cpu, TMS_US(2));
    for (const avr_ioport_t *io = core_module(cpu, "port", NULL); io != NULL;
         io = core_module(cpu, "port", io)) {
        port *bank = &pins->each[io->name - 'A'];
        bank->owner = pins;
        bank->io = io;
        bank->latch = core_register(cpu, io->r_port);
        bank->ddr = core_register(cpu, io->r_ddr);
        core_on_write(cpu, io->r_port, write_port, bank);
        core_on_write(cpu, io->r_ddr, write_ddr, bank);
        core_on_write(cpu, io->r_pin, write_pin, bank);
        core_on_read(cpu, io->r_pin, read_pin, bank);
    }
    core_on_write(cpu, cpu->part.family->controls->pull_up_disable.address, write_pull_up_disable,
                  pins);
    pins->clocked.reset = reset;
    core_add_device(cpu, &pins->clocked);
}

bool ports_has(const ports *pins, pin_id pin) {
    return pin < PINS_MAX && pins->each[pin / 8].io != NULL;
}

void ports_wire(ports *pins, pin_id pin, tms_board *board, size_t net) {
    pins->board = board;
    pins->each[pin / 8].nets[pin % 8] |= UINT64_C(1) << net;
    pins->each[pin / 8].wired |= (uint8_t)(1U << pin % 8);
    pins->pulled_nets |= (uint64_t)tms_net_at(board, net)->pulled_high << net;
    tms_net_drive(board, net, TMS_RELEASED);
}
