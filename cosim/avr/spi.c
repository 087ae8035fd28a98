#include "spi.h"

enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, CPHA = 0x04, SPR = 0x03 };
enum { SPIF = 0x80, WCOL = 0x40, SPI2X = 0x01 };

static uint8_t control(const spi *unit) {
    return *core_register(unit->cpu, unit->io->r_spcr);
}

static uint8_t *status(const spi *unit) {
    return core_register(unit->cpu, unit->io->r_spsr);
}

static bool is_master(const spi *unit) {
    return (control(unit) & (SPE | MSTR)) == (SPE | MSTR);
}

static uint32_t half_bit_cycles(const spi *unit) {
    static const uint32_t dividers[] = {4, 16, 64, 128};
    return dividers[control(unit) & SPR] / (*status(unit) & SPI2X ? 4 : 2);
}

static void drive_data(spi *unit, uint64_t cycle) {
    ports_override(unit->pins, unit->mosi,
                   unit->shift.output ? PIN_HIGH_IF_OUTPUT : PIN_LOW_IF_OUTPUT);
    ports_apply(unit->pins, cycle);
}

static void schedule(spi *unit, uint64_t cycle) {
    shifter_schedule(&unit->shift, unit->pins, &unit->clocked, cycle, half_bit_cycles(unit));
}

static void step(void *self, uint64_t cycle) {
    spi *unit = self;
    if (shifter_step(&unit->shift, unit->pins, cycle)) {
        *core_register(unit->cpu, unit->io->r_spdr) = unit->shift.received;
        *status(unit) |= SPIF;
        interrupt_update(unit->cpu, &unit->io->spi);
    } else {
        schedule(unit, cycle);
    }
    drive_data(unit, cycle);
}

static void clear_flags_seen(spi *unit) {
    *status(unit) &= (uint8_t)~unit->flags_seen;
    unit->flags_seen = 0;
    interrupt_update(unit->cpu, &unit->io->spi);
}

static uint8_t read_status(avr_t *avr, avr_io_addr_t address, void *self) {
    spi *unit = self;
    unit->flags_seen = avr->data[address] & (SPIF | WCOL);
    return avr->data[address];
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *self) {
    clear_flags_seen(self);
    return avr->data[address];
}

static void write_data(void *self, uint8_t value, uint64_t cycle) {
    spi *unit = self;
    clear_flags_seen(unit);
    if (unit->clocked.due != NEVER) {
        *status(unit) |= WCOL;
    } else if (is_master(unit)) {
        shifter_begin(&unit->shift, unit->pins, value);
        schedule(unit, cycle);
        drive_data(unit, cycle);
    }
}

static void write_status(void *self, uint8_t value, uint64_t cycle) {
    (void)cycle;
    spi *unit = self;
    *status(unit) = (uint8_t)((*status(unit) & ~SPI2X) | (value & SPI2X));
}

static void write_control(void *self, uint8_t value, uint64_t cycle) {
    spi *unit = self;
    *core_register(unit->cpu, unit->io->r_spcr) = value;
    unit->shift.idles_high = value & CPOL;
    unit->shift.samples_late = value & CPHA;
    unit->shift.lsb_first = value & DORD;
    ports_override(unit->pins, unit->shift.input_pin, is_master(unit) ? PIN_INPUT : PIN_FREE);
    if (is_master(unit)) {
        shifter_drive_clock(&unit->shift, unit->pins);
        drive_data(unit, cycle);
    } else {
        unit->clocked.due = NEVER;
        unit->shift.half_bits = 0;
        ports_override(unit->pins, unit->shift.clock_pin, value & SPE ? PIN_INPUT : PIN_FREE);
        ports_override(unit->pins, unit->mosi, value & SPE ? PIN_INPUT : PIN_FREE);
        ports_apply(unit->pins, cycle);
    }
    interrupt_update(unit->cpu, &unit->io->spi);
}

static void reset(void *self, uint64_t cycle) {
    (void)cycle;
    spi *unit = self;
    const mcu_family *family = unit->cpu->part.family;
    unit->shift = (shifter){.clock_pin = mcu_pin(family->sck), .input_pin = mcu_pin(family->miso)};
    unit->flags_seen = 0;
}

void spi_attach(spi *unit, core *cpu, ports *pins) {
    *unit = (spi){.clocked = {.step = step, .reset = reset},
                  .cpu = cpu,
                  .pins = pins,
                  .io = core_module(cpu, "spi", NULL),
                  .mosi = mcu_pin(cpu->part.family->mosi)};
    if (unit->io == NULL) {
        return;
    }
    core_on_write(cpu, unit->io->r_spcr, write_control, unit);
    core_on_write(cpu, unit->io->r_spsr, write_status, unit);
    core_on_write(cpu, unit->io->r_spdr, write_data, unit);
    core_on_read(cpu, unit->io->r_spsr, read_status, unit);
    core_on_read(cpu, unit->io->r_spdr, read_data, unit);
    core_add_device(cpu, &unit->clocked);
}
