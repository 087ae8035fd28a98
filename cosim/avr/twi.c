#include "twi.h"

enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWWC = 0x08, TWEN = 0x04, TWIE = 1 };
enum { TWPS = 0x03, ACK_BIT = 8 };

/* Each acknowledged status is followed, 8 higher, by its unacknowledged twin. */
enum {
    STATUS_START = 0x08,
    STATUS_REPEATED_START = 0x10,
    STATUS_WRITE_ADDRESS_ACK = 0x18,
    STATUS_DATA_SENT_ACK = 0x28,
    STATUS_READ_ADDRESS_ACK = 0x40,
    STATUS_DATA_RECEIVED_ACK = 0x50,
    STATUS_NACK_OFFSET = 0x08,
    STATUS_NONE = 0xF8,
};

static uint8_t *control(const twi *unit) {
    return core_register(unit->cpu, unit->io->r_twcr);
}

static uint8_t *data(const twi *unit) {
    return core_register(unit->cpu, unit->io->r_twdr);
}

static uint32_t half_period(const twi *unit) {
    const uint32_t prescaler = *core_register(unit->cpu, unit->io->r_twsr) & TWPS;
    return 8 + ((uint32_t)*core_register(unit->cpu, unit->io->r_twbr) << 2 * prescaler);
}

/* The datasheets' note on tLOW; docs/avr.md says how we read it. */
static uint32_t low_cycles(const twi *unit) {
    return half_period(unit) - 2;
}

static uint32_t high_cycles(const twi *unit) {
    return half_period(unit) + 2;
}

static void set_status(twi *unit, uint8_t status) {
    uint8_t *twsr = core_register(unit->cpu, unit->io->r_twsr);
    *twsr = (*twsr & TWPS) | status;
}

static void set_line(twi *unit, pin_id pin, bool level, uint64_t cycle) {
    ports_override(unit->pins, pin, level ? PIN_INPUT : PIN_LOW);
    ports_apply(unit->pins, cycle);
}

static void schedule(twi *unit, twi_phase phase, uint64_t cycle) {
    unit->phase = phase;
    core_schedule(unit->cpu, &unit->clocked, cycle, cycle);
}

static void begin_pulse(twi *unit, twi_action action, uint64_t cycle) {
    const uint32_t low = low_cycles(unit);
    if (unit->shortest_low_cycles == 0 || low < unit->shortest_low_cycles) {
        unit->shortest_low_cycles = low;
    }
    unit->action = action;
    schedule(unit, TWI_SET_DATA, cycle + low / 2);
}

/* Starts what TWCR asks for, once nothing is under way and TWINT is clear. */
static void proceed(twi *unit, uint64_t cycle) {
    const bool owns_bus = unit->mode != TWI_BUS_FREE;
    if (unit->action != TWI_WAITING || (*control(unit) & TWINT)) {
        return;
    }
    set_status(unit, STATUS_NONE);
    if (!owns_bus) {
        *control(unit) &= (uint8_t)~TWSTO;
        if (*control(unit) & TWSTA) {
            unit->action = TWI_START;
            unit->start_status = STATUS_START;
            schedule(unit, TWI_END_HIGH, cycle + high_cycles(unit));
        }
    } else if (*control(unit) & TWSTO) {
        begin_pulse(unit, TWI_STOP, cycle);
    } else if (*control(unit) & TWSTA) {
        unit->start_status = STATUS_REPEATED_START;
        begin_pulse(unit, TWI_START, cycle);
    } else {
        unit->bit = 0;
        begin_pulse(unit, TWI_BYTE, cycle);
    }
}

/* SCL stays low until the firmware clears TWINT. */
static void report(twi *unit, uint8_t status) {
    unit->action = TWI_WAITING;
    set_status(unit, status);
    *control(unit) |= TWINT;
    interrupt_update(unit->cpu, &unit->io->twi);
}

static bool level_to_send(const twi *unit) {
    if (unit->action != TWI_BYTE) {
        return unit->action == TWI_START;
    }
    if (unit->mode == TWI_RECEIVING) {
        return unit->bit != ACK_BIT || !(*control(unit) & TWEA);
    }
    return unit->bit == ACK_BIT || (*data(unit) & 0x80);
}

static void end_byte(twi *unit, bool acknowledged) {
    uint8_t status = unit->mode == TWI_RECEIVING ? STATUS_DATA_RECEIVED_ACK : STATUS_DATA_SENT_ACK;
    if (unit->mode == TWI_ADDRESSING) {
        const bool is_read = *data(unit) & 1;
        unit->mode = is_read ? TWI_RECEIVING : TWI_TRANSMITTING;
        status = is_read ? STATUS_READ_ADDRESS_ACK : STATUS_WRITE_ADDRESS_ACK;
    }
    report(unit, acknowledged ? status : (uint8_t)(status + STATUS_NACK_OFFSET));
}

/* TWDR shifts in what is on the bus as it shifts out. */
static void end_bit(twi *unit, uint64_t cycle) {
    const bool level = ports_level(unit->pins, unit->sda, cycle);
    set_line(unit, unit->scl, false, cycle);
    if (unit->bit++ == ACK_BIT) {
        end_byte(unit, !level);
        return;
    }
    *data(unit) = (uint8_t)(*data(unit) << 1 | level);
    begin_pulse(unit, TWI_BYTE, cycle);
}

static void end_high(twi *unit, uint64_t cycle) {
    if (unit->action == TWI_BYTE) {
        end_bit(unit, cycle);
    } else if (unit->action == TWI_START) {
        set_line(unit, unit->sda, false, cycle);
        schedule(unit, TWI_END_START, cycle + high_cycles(unit));
    } else {
        set_line(unit, unit->sda, true, cycle);
        unit->mode = TWI_BUS_FREE;
        unit->action = TWI_WAITING;
        proceed(unit, cycle);
    }
}

static void step(void *self, uint64_t cycle) {
    twi *unit = self;
    switch (unit->phase) {
    case TWI_SET_DATA:
        set_line(unit, unit->sda, level_to_send(unit), cycle);
        schedule(unit, TWI_RAISE_CLOCK, cycle + (low_cycles(unit) + 1) / 2);
        break;
    case TWI_RAISE_CLOCK:
        set_line(unit, unit->scl, true, cycle);
        schedule(unit, TWI_END_HIGH, cycle + high_cycles(unit));
        break;
    case TWI_END_HIGH:
        end_high(unit, cycle);
        break;
    case TWI_END_START:
        set_line(unit, unit->scl, false, cycle);
        unit->pins->activity[unit->scl].sent |= SENT_TWI;
        unit->pins->activity[unit->sda].sent |= SENT_TWI;
        unit->mode = TWI_ADDRESSING;
        report(unit, unit->start_status);
        break;
    }
}

static void abandon_transfer(twi *unit) {
    unit->mode = TWI_BUS_FREE;
    unit->action = TWI_WAITING;
    unit->clocked.due = NEVER;
    set_status(unit, STATUS_NONE);
}

static void write_control(void *self, uint8_t value, uint64_t cycle) {
    twi *unit = self;
    const uint8_t before = *control(unit);
    const uint8_t kept = before & (TWWC | (value & TWINT ? 0 : TWINT));
    *control(unit) = kept | (value & (TWEA | TWSTA | TWSTO | TWEN | TWIE));
    if ((before ^ value) & TWEN) {
        abandon_transfer(unit);
        ports_override(unit->pins, unit->scl, value & TWEN ? PIN_INPUT : PIN_FREE);
        ports_override(unit->pins, unit->sda, value & TWEN ? PIN_INPUT : PIN_FREE);
        ports_apply(unit->pins, cycle);
    }
    if (value & TWEN) {
        proceed(unit, cycle);
    }
    interrupt_update(unit->cpu, &unit->io->twi);
}

static void write_data(void *self, uint8_t value, uint64_t cycle) {
    (void)cycle;
    twi *unit = self;
    if (*control(unit) & TWINT) {
        *data(unit) = value;
        *control(unit) &= (uint8_t)~TWWC;
    } else {
        *control(unit) |= TWWC;
    }
}

static void write_status(void *self, uint8_t value, uint64_t cycle) {
    (void)cycle;
    twi *unit = self;
    uint8_t *twsr = core_register(unit->cpu, unit->io->r_twsr);
    *twsr = (uint8_t)((*twsr & ~TWPS) | (value & TWPS));
}

static void reset(void *self, uint64_t cycle) {
    (void)cycle;
    twi *unit = self;
    abandon_transfer(unit);
    *data(unit) = 0xFF;
}

void twi_attach(twi *unit, core *cpu, ports *pins) {
    *unit = (twi){.clocked = {.step = step, .reset = reset},
                  .cpu = cpu,
                  .pins = pins,
                  .io = core_module(cpu, "twi", NULL),
                  .scl = mcu_pin(cpu->part.family->scl),
                  .sda = mcu_pin(cpu->part.family->sda)};
    if (unit->io == NULL) {
        return;
    }
    core_on_write(cpu, unit->io->r_twcr, write_control, unit);
    core_on_write(cpu, unit->io->r_twdr, write_data, unit);
    core_on_write(cpu, unit->io->r_twsr, write_status, unit);
    core_on_read(cpu, unit->io->r_twdr, NULL, NULL);
    core_add_device(cpu, &unit->clocked);
}
