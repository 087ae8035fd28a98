#include "rig.h"

#include "adapter.h"
#include "tests/support/check.h"

enum { LEAP_TICKS = 256, CLOCK_PIN = 1, DATA_PIN = 2 };
/* Longer than the pause between packets at the highest frame rate. */
#define QUIET_BEFORE_LEAPING_PS TMS_MS(5)

/* Tick n is at n / f, rounded to the picosecond: `next_ps` and `carry` / `milli_hz` more. */
typedef struct {
    tms_ps next_ps;
    uint64_t carry;
    uint64_t milli_hz;
    tms_ps period_ps;
    uint64_t period_carry;
} oscillator;

typedef struct node {
    twin *chip;
    const tms_bus_info *bus;
    uint32_t input_count;
    uint32_t pin_count;
    oscillator clocks[TWIN_CLOCKS];
    twin_inputs in;
    twin_outputs out;
    history *past;
    /* In a chain, the last input follows the last pin of the chip before. */
    const struct node *before;
    size_t link_steps_taken;
} node;

typedef struct {
    node *nodes;
    size_t count;
    uint64_t host_levels;
    uint64_t open_bi_nets;
    tms_ps leap_from_ps;
} rig;

static oscillator oscillator_start(double rate_hz, tms_ps time_ps) {
    const uint64_t milli_hz = (uint64_t)llround(rate_hz * 1000);
    if (milli_hz == 0) {
        return (oscillator){.next_ps = TMS_NEVER};
    }
    return (oscillator){time_ps, milli_hz / 2, milli_hz, TMS_S(1000) / milli_hz,
                        TMS_S(1000) % milli_hz};
}

static void oscillator_pass(oscillator *clock, uint64_t ticks) {
    clock->next_ps += ticks * clock->period_ps;
    clock->carry += ticks * clock->period_carry;
    if (clock->milli_hz != 0 && clock->carry >= clock->milli_hz) {
        clock->next_ps += clock->carry / clock->milli_hz;
        clock->carry %= clock->milli_hz;
    }
}

static void evaluate(node *self) {
    self->out = twin_eval(self->chip, &self->in);
}

static void note_pins(node *self, tms_ps time_ps) {
    const uint32_t pins = self->in.pins | self->out.pins << self->input_count;
    trace_add(&self->past->pins, time_ps, pins | (uint64_t)self->out.seg_ua << SEG_UA_SHIFT);
}

/* `port` is one of the twin's inputs. */
static void pulse(node *self, uint8_t *port, uint8_t bits) {
    *port = bits;
    evaluate(self);
    *port = 0;
    evaluate(self);
}

/* Every tick up to and including `end_ps`, since a tick comes before an input of its instant. */
static void tick_to(node *self, tms_ps end_ps, tms_ps leap_from_ps) {
    for (;;) {
        const tms_ps osc_ps = self->clocks[0].next_ps;
        const tms_ps now_ps = osc_ps < self->clocks[1].next_ps ? osc_ps : self->clocks[1].next_ps;
        if (now_ps > end_ps) {
            return;
        }
        uint8_t due = 0;
        self->in.leap = 0;
        for (uint32_t i = 0; i < TWIN_CLOCKS; i++) {
            oscillator *clock = &self->clocks[i];
            if (clock->next_ps == now_ps) {
                const bool leaps = now_ps >= leap_from_ps && (self->out.calm >> i & 1) != 0 &&
                                   now_ps + LEAP_TICKS * (clock->period_ps + 1) < end_ps;
                oscillator_pass(clock, leaps ? LEAP_TICKS : 1);
                due |= (uint8_t)(1 << i);
                self->in.leap |= (uint8_t)(leaps << i);
            }
        }
        const uint32_t pins_before = self->out.pins;
        pulse(self, &self->in.clocks, due);
        if (self->out.pins != pins_before) {
            note_pins(self, now_ps);
        }
    }
}

static uint8_t link_mask(const node *self) {
    return self->before != NULL ? (uint8_t)(1 << (self->input_count - 1)) : 0;
}

static void set_inputs(node *self, uint8_t mask, uint8_t levels, tms_ps time_ps) {
    self->in.pins = (uint8_t)((self->in.pins & ~mask) | (levels & mask));
    evaluate(self);
    note_pins(self, time_ps);
}

static void follow_link(node *self, tms_ps leap_from_ps) {
    const trace *source = &self->before->past->pins;
    /* The last step taken is read again, since a later word of its instant replaces it. */
    for (size_t i = self->link_steps_taken; i < source->count; i++) {
        const tms_step *step = &source->steps[i];
        const uint8_t level = (step->levels >> (self->before->pin_count - 1) & 1) != 0 ? 0xFF : 0;
        if (((level ^ self->in.pins) & link_mask(self)) != 0) {
            tick_to(self, step->time_ps, leap_from_ps);
            set_inputs(self, link_mask(self), level, step->time_ps);
        }
        self->link_steps_taken = i;
    }
}

static void run_to(rig *self, tms_ps time_ps) {
    for (size_t i = 0; i < self->count; i++) {
        if (self->nodes[i].before != NULL) {
            follow_link(&self->nodes[i], self->leap_from_ps);
        }
        tick_to(&self->nodes[i], time_ps, self->leap_from_ps);
    }
}

/* Gives each chip those of its wires that are in `mask`, with every ACK on SDA. */
static void drive_wires(rig *self, uint8_t mask, tms_ps time_ps) {
    uint64_t wires = self->host_levels;
    for (size_t i = 0; i < self->count; i++) {
        if (self->nodes[i].out.sda_pull != 0) {
            wires &= ~((uint64_t)DATA_PIN << self->nodes[i].bus->first_net);
        }
    }
    for (size_t i = 0; i < self->count; i++) {
        node *chip = &self->nodes[i];
        const uint8_t levels = (uint8_t)(wires >> chip->bus->first_net);
        const uint8_t own = (uint8_t)(((1 << chip->input_count) - 1) & ~link_mask(chip));
        const uint8_t falling_clock = (uint8_t)(~levels & CLOCK_PIN);
        set_inputs(chip, own & (mask | falling_clock), levels, time_ps);
    }
}

/* Data that changes together with the clock does so while the clock is low. */
static void drive_host(rig *self, uint64_t levels, tms_ps time_ps) {
    self->host_levels = levels | (~levels << 1 & self->open_bi_nets);
    drive_wires(self, 0, time_ps);
    drive_wires(self, (uint8_t)~CLOCK_PIN, time_ps);
    drive_wires(self, 0xFF, time_ps);
}

static void power_on(node *self, const twin_options *options, tms_ps time_ps) {
    pulse(self, &self->in.por, 1);
    note_pins(self, time_ps);
    for (size_t i = 0; i < TWIN_CLOCKS; i++) {
        self->clocks[i] = oscillator_start(options->clock_hz[i], time_ps);
    }
}

static void set_temperature(node *self, double temp_c) {
    self->in.temp_milli_c = (int32_t)lround(temp_c * 1000);
    evaluate(self);
}

static void apply(rig *self, const input *heard, const twin_options *options) {
    for (size_t i = 0; i < self->count; i++) {
        node *chip = &self->nodes[i];
        const bool is_meant = heard->chip == TMS_NONE || heard->chip == i;
        if (heard->kind == INPUT_POWER_CYCLE) {
            power_on(chip, &options[i], heard->time_ps);
        } else if (heard->kind == INPUT_TEMP && is_meant) {
            set_temperature(chip, heard->value);
        } else if (heard->kind == INPUT_DAMAGE && is_meant) {
            pulse(chip, &chip->in.damage, (uint8_t)heard->value);
        } else if (heard->kind == INPUT_READING) {
            trace_add(&chip->past->registers, heard->time_ps, chip->out.registers);
        }
    }
    drive_host(self, heard->kind == INPUT_NETS ? heard->levels : self->host_levels, heard->time_ps);
}

static void add_node(rig *self, const tms_board *board, const twin_options *options,
                     history *past) {
    const size_t index = self->count++;
    const tms_type *type = tms_chip_type(board, index);
    node *chip = &self->nodes[index];
    *chip = (node){.chip = twin_new(type->name),
                   .bus = tms_bus_at(board, tms_chip_bus(board, index)),
                   .pin_count = (uint32_t)type->pin_count,
                   .past = past};
    CHECK(chip->chip != NULL);
    while (type->pins[chip->input_count].role == TMS_PIN_INPUT) {
        chip->input_count++;
    }
    for (size_t i = 0; i < index && type->pins[type->pin_count - 1].role == TMS_PIN_LINK; i++) {
        if (self->nodes[i].bus == chip->bus) {
            chip->before = &self->nodes[i];
        }
    }
    chip->in.reset_ns = (uint32_t)(options->reset_ps / TMS_NS(1));
    chip->in.preset_offset = (uint16_t)((uint32_t)options->address - 1) & 0xFFF;
    set_temperature(chip, options->temp_c);
    pulse(chip, &chip->in.preset, 1);
}

/* A BI that never rises is not connected, and is then the inverse of AI, the net before it. */
static uint64_t open_bi_nets(const recording *record) {
    uint64_t nets = 0;
    for (size_t net = 0; net < tms_net_count(record->board); net++) {
        nets |= (uint64_t)(tms_net_at(record->board, net)->role == TMS_NET_DATA_INVERSE) << net;
    }
    for (size_t i = 0; i < record->input_count; i++) {
        nets &= ~record->inputs[i].levels;
    }
    return nets;
}

history *rig_replay(const recording *record, const twin_options *options, bool every_tick) {
    const size_t count = tms_chip_count(record->board);
    history *twins = calloc(count, sizeof *twins);
    rig self = {.nodes = calloc(count, sizeof(node)),
                .open_bi_nets = open_bi_nets(record),
                .leap_from_ps = TMS_NEVER};
    CHECK(twins != NULL && self.nodes != NULL);
    for (size_t i = 0; i < count; i++) {
        add_node(&self, record->board, &options[i], &twins[i]);
    }
    drive_host(&self, record->inputs[0].levels, 0);
    apply(&self, &(input){.kind = INPUT_POWER_CYCLE}, options);
    for (size_t i = 0; i < record->input_count; i++) {
        const input *heard = &record->inputs[i];
        run_to(&self, heard->time_ps);
        apply(&self, heard, options);
        self.leap_from_ps = every_tick ? TMS_NEVER : heard->time_ps + QUIET_BEFORE_LEAPING_PS;
    }
    run_to(&self, tms_now(record->board));
    for (size_t i = 0; i < count; i++) {
        twin_free(self.nodes[i].chip);
    }
    free(self.nodes);
    return twins;
}
