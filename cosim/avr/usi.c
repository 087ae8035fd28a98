#include "usi.h"

enum { USICR, USISR, USIDR, USIBR };
enum { INTERRUPTS = 0xC0, USIWM1 = 0x20, USIWM0 = 0x10, USICS1 = 0x08, USICS0 = 0x04 };
enum { USICLK = 0x02, USITC = 0x01 };
enum { USISIF = 0x80, USIOIF = 0x40, USIPF = 0x20, COUNTER = 0x0F };

static uint8_t *reg(const usi *unit, uint16_t offset) {
    return core_register(unit->cpu, unit->base + offset);
}

static bool port_bit(const usi *unit, pin_id pin) {
    return *unit->pins->each[pin / 8].latch >> pin % 8 & 1;
}

/* In two-wire mode an output is open drain, and low if either PORT or `level` is. */
static void drive_line(usi *unit, pin_id pin, bool level) {
    const uint8_t ddr = *unit->pins->each[pin / 8].ddr;
    const bool is_low = (ddr >> pin % 8 & 1) && !(level && port_bit(unit, pin));
    const pin_override two_wire = is_low ? PIN_LOW : PIN_INPUT;
    ports_override(unit->pins, pin, *reg(unit, USICR) & USIWM1 ? two_wire : PIN_FREE);
}

static void shift(usi *unit, uint64_t cycle) {
    const bool input = ports_level(unit->pins, unit->input_pin, cycle);
    *reg(unit, USIDR) = (uint8_t)(*reg(unit, USIDR) << 1 | input);
}

static void count(usi *unit) {
    uint8_t *status = reg(unit, USISR);
    *status = (uint8_t)((*status & ~COUNTER) | ((*status + 1) & COUNTER));
    if ((*status & COUNTER) == 0) {
        *status |= USIOIF;
        *reg(unit, USIBR) = *reg(unit, USIDR);
    }
}

static void follow_clock(usi *unit, uint64_t cycle) {
    const uint8_t control = *reg(unit, USICR);
    drive_line(unit, unit->clock_pin, true);
    ports_apply(unit->pins, cycle);
    const bool level = ports_level(unit->pins, unit->clock_pin, cycle);
    const bool is_shifting_half = (control & USICS1) && level != ((control & USICS0) != 0);
    if (level != unit->clock_level && is_shifting_half) {
        shift(unit, cycle);
    }
    if (level != unit->clock_level && (control & USICS1) && !unit->counts_toggles) {
        count(unit);
    }
    unit->clock_level = level;
    /* The output changes on the edge opposite to the one that samples. */
    if (!is_shifting_half) {
        unit->latch = *reg(unit, USIDR) & 0x80;
    }
}

/* Follows any change to its registers or to its port's. */
static void settle(void *self, uint64_t cycle) {
    usi *unit = self;
    const uint8_t mode = *reg(unit, USICR) & (USIWM1 | USIWM0);
    follow_clock(unit, cycle);
    drive_line(unit, unit->input_pin, unit->latch);
    const pin_override three_wire = unit->latch ? PIN_HIGH_IF_OUTPUT : PIN_LOW_IF_OUTPUT;
    ports_override(unit->pins, unit->output_pin, mode == USIWM0 ? three_wire : PIN_FREE);
    ports_apply(unit->pins, cycle);
    const bool level = ports_level(unit->pins, unit->input_pin, cycle);
    if ((mode & USIWM1) && unit->clock_level && level != unit->input_level) {
        *reg(unit, USISR) |= level ? USIPF : USISIF;
    }
    unit->input_level = level;
}

static void write_control(void *self, uint8_t value, uint64_t cycle) {
    usi *unit = self;
    const uint8_t source = value & (USICS1 | USICS0);
    *reg(unit, USICR) = value & (uint8_t) ~(USICLK | USITC);
    unit->counts_toggles = (source & USICS1) && (value & USICLK);
    unit->wants_more |= (value & INTERRUPTS) || source == USICS0;
    if (source == 0 && (value & USICLK)) {
        shift(unit, cycle);
        count(unit);
    }
    if (value & USITC) {
        ports_toggle(unit->pins, unit->clock_pin, cycle);
    }
    if ((value & USITC) && unit->counts_toggles) {
        count(unit);
    }
    if ((value & (USIWM1 | USIWM0)) == USIWM0) {
        unit->pins->activity[unit->clock_pin].sent |= SENT_SPI_CLOCK;
    }
    settle(unit, cycle);
}

static void write_status(void *self, uint8_t value, uint64_t cycle) {
    (void)cycle;
    uint8_t *status = reg(self, USISR);
    *status = (uint8_t)((*status & ~value & (USISIF | USIOIF | USIPF)) | (value & COUNTER));
}

static void write_data(void *self, uint8_t value, uint64_t cycle) {
    *reg(self, USIDR) = value;
    settle(self, cycle);
}

void usi_attach(usi *unit, core *cpu, ports *pins) {
    const mcu_family *family = cpu->part.family;
    *unit = (usi){.cpu = cpu,
                  .pins = pins,
                  .base = family->usi_control,
                  .clock_pin = mcu_pin(family->sck),
                  .input_pin = mcu_pin(family->miso),
                  .output_pin = mcu_pin(family->mosi),
                  .clock_level = true,
                  .input_level = true};
    if (unit->base == 0) {
        return;
    }
    core_on_write(cpu, unit->base + USICR, write_control, unit);
    core_on_write(cpu, unit->base + USISR, write_status, unit);
    core_on_write(cpu, unit->base + USIDR, write_data, unit);
    pins->after_write = settle;
    pins->watcher = unit;
}
