#include "usart.h"

enum { RXC = 0x80, TXC = 0x40, UDRE = 0x20, U2X = 0x02, MPCM = 0x01 };
enum { RXEN = 0x10, TXEN = 0x08, UCSZ2 = 0x04, RXB8 = 0x02, TXB8 = 0x01 };
enum { UMSEL1 = 0x80, UMSEL0 = 0x40, UPM1 = 0x20, UPM0 = 0x10, USBS = 0x08, UCSZ = 0x06 };
enum { UDORD = 0x04, UCPHA = 0x02, UCPOL = 0x01 }; /* UCSRC in SPI mode */
enum { URSEL = 0x80 };                             /* selects UCSRC where UBRRH shares with it */
enum { RECEIVE_BUFFER = 2, DMX_RATE_MIN = 200000 };

static uint8_t *status(const usart *unit) {
    return core_register(unit->cpu, unit->io->r_ucsra);
}

static uint8_t control(const usart *unit) {
    return *core_register(unit->cpu, unit->io->r_ucsrb);
}

static bool is_spi(const usart *unit) {
    return (unit->format & (UMSEL1 | UMSEL0)) == (UMSEL1 | UMSEL0);
}

static void update_interrupts(usart *unit) {
    interrupt_update(unit->cpu, &unit->io->udrc);
    interrupt_update(unit->cpu, &unit->io->txc);
    interrupt_update(unit->cpu, &unit->io->rxc);
}

/* Clearing TXEN gives the pin back only when all that is pending has been sent. */
static void drive_data(usart *unit, uint64_t cycle) {
    pin_override how = control(unit) & TXEN ? PIN_HIGH : PIN_FREE;
    if (unit->is_sending) {
        how = (unit->is_spi_frame ? unit->shift.output : unit->frame & 1) ? PIN_HIGH : PIN_LOW;
    }
    ports_override(unit->pins, unit->txd, how);
    ports_apply(unit->pins, cycle);
}

static void load_frame(usart *unit) {
    const uint32_t size = control(unit) & UCSZ2 ? 9 : 5 + (unit->format & UCSZ) / 2U;
    const uint32_t data = unit->buffer & ((1U << size) - 1);
    uint32_t tail = unit->format & USBS ? 0x7 : 0x3; /* stop bits, and the closing 1 */
    if (unit->format & UPM1) {
        tail = tail << 1 | (uint32_t)(__builtin_parity(data) != ((unit->format & UPM0) != 0));
    }
    unit->frame = (tail << size | data) << 1;
    unit->character = (uint8_t)data;
    const bool is_fast = unit->cpu->clock_hz / unit->step_cycles >= DMX_RATE_MIN;
    unit->pins->activity[unit->txd].sent |= SENT_SERIAL | (is_fast ? SENT_FAST_SERIAL : 0);
}

static void schedule(usart *unit, uint64_t cycle) {
    const uint64_t due = cycle + unit->step_cycles;
    if (unit->is_spi_frame) {
        shifter_schedule(&unit->shift, unit->pins, &unit->clocked, cycle, unit->step_cycles);
    } else {
        core_schedule(unit->cpu, &unit->clocked, due, due);
    }
}

/* Moves a waiting byte from the buffer to the shift register, if that is free. */
static void send_next(usart *unit, uint64_t cycle) {
    if (unit->is_sending || (*status(unit) & UDRE)) {
        return;
    }
    unit->is_sending = true;
    unit->is_spi_frame = is_spi(unit);
    if (unit->is_spi_frame) {
        shifter_begin(&unit->shift, unit->pins, (uint8_t)unit->buffer);
    } else {
        load_frame(unit);
    }
    *status(unit) |= UDRE;
    schedule(unit, cycle);
}

static void end_frame(usart *unit, uint64_t cycle) {
    if (!unit->is_spi_frame && !ports_is_wired(unit->pins, unit->txd)) {
        ports_flush(unit->pins); /* what the board logs comes first */
        console_put(&unit->terminal, unit->character);
    }
    if (unit->is_spi_frame && (control(unit) & RXEN)) {
        unit->unread = unit->unread < RECEIVE_BUFFER ? unit->unread + 1U : RECEIVE_BUFFER;
        *core_register(unit->cpu, unit->io->r_udr) = unit->shift.received;
        *status(unit) |= RXC;
    }
    unit->is_sending = false;
    send_next(unit, cycle);
    *status(unit) |= unit->is_sending ? 0 : TXC;
    update_interrupts(unit);
}

static void step(void *self, uint64_t cycle) {
    usart *unit = self;
    unit->frame >>= 1;
    if (unit->is_spi_frame ? shifter_step(&unit->shift, unit->pins, cycle) : unit->frame == 1) {
        end_frame(unit, cycle);
    } else {
        schedule(unit, cycle);
    }
    drive_data(unit, cycle);
}

/* What is left of a bit under way passes at the new rate, as it does on the MCU. */
static void update_rate(usart *unit, uint64_t cycle) {
    const uint32_t ubrr =
        (uint32_t)unit->rate_high << 8 | *core_register(unit->cpu, unit->io->ubrrl.reg);
    const uint32_t asynchronous = *status(unit) & U2X ? 8 : 16;
    const uint32_t divider = is_spi(unit) ? 1 : unit->format & UMSEL0 ? 2 : asynchronous;
    const uint32_t before = unit->step_cycles;
    unit->step_cycles = divider * (ubrr + 1);
    if (unit->is_sending && unit->step_cycles != before) {
        const uint64_t left = (unit->clocked.due - cycle) * unit->step_cycles;
        const uint64_t due = cycle + (left + before - 1) / before;
        core_schedule(unit->cpu, &unit->clocked, due, due);
        occurrences_note(&unit->rate_changes, cycle);
    }
}

static void write_data(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    if (!(*status(unit) & UDRE)) {
        return;
    }
    unit->buffer = (uint16_t)((control(unit) & TXB8) << 8 | value);
    *status(unit) &= (uint8_t)~UDRE;
    if (control(unit) & TXEN) {
        send_next(unit, cycle);
        drive_data(unit, cycle);
    }
    update_interrupts(unit);
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *self) {
    usart *unit = self;
    if (unit->unread > 0 && --unit->unread == 0) {
        *status(unit) &= (uint8_t)~RXC;
        update_interrupts(unit);
    }
    return avr->data[address];
}

static void write_status(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    const uint8_t kept = *status(unit) & (RXC | UDRE | (value & TXC ? 0 : TXC));
    *status(unit) = kept | (value & (U2X | MPCM));
    update_rate(unit, cycle);
    update_interrupts(unit);
}

static void write_control(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    *core_register(unit->cpu, unit->io->r_ucsrb) = value & (uint8_t)~RXB8;
    ports_override(unit->pins, unit->shift.input_pin, value & RXEN ? PIN_INPUT : PIN_FREE);
    if (!(value & RXEN)) {
        unit->unread = 0;
        *status(unit) &= (uint8_t)~RXC;
    }
    if (value & TXEN) {
        send_next(unit, cycle);
    }
    drive_data(unit, cycle);
    update_interrupts(unit);
}

static void write_rate_low(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    *core_register(unit->cpu, unit->io->ubrrl.reg) = value;
    update_rate(unit, cycle);
}

static void write_rate_high(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    unit->rate_high = *core_register(unit->cpu, unit->io->ubrrh.reg) = value & 0x0F;
    update_rate(unit, cycle);
}

static void write_format(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    unit->format = *core_register(unit->cpu, unit->io->r_ucsrc) = value;
    unit->shift.idles_high = value & UCPOL;
    unit->shift.samples_late = value & UCPHA;
    unit->shift.lsb_first = value & UDORD;
    if (is_spi(unit)) {
        shifter_drive_clock(&unit->shift, unit->pins);
    } else {
        ports_override(unit->pins, unit->shift.clock_pin, PIN_FREE);
    }
    ports_apply(unit->pins, cycle);
    update_rate(unit, cycle);
}

static void write_format_or_rate(void *self, uint8_t value, uint64_t cycle) {
    usart *unit = self;
    if (value & URSEL) {
        write_format(unit, value & (uint8_t)~URSEL, cycle);
    }
    write_rate_high(unit, value & URSEL ? unit->rate_high : value, cycle);
}

static bool shares_address(const usart *unit) {
    return unit->io->r_ucsrc == unit->io->ubrrh.reg;
}

static void reset(void *self, uint64_t cycle) {
    usart *unit = self;
    const usart_pins *names = &unit->cpu->part.family->usarts[unit->io->name - '0'];
    unit->txd = mcu_pin(names->txd);
    unit->shift = (shifter){.clock_pin = mcu_pin(names->xck), .input_pin = mcu_pin(names->rxd)};
    unit->is_sending = false;
    unit->unread = 0;
    unit->rate_high = 0;
    unit->format = UCSZ;
    *status(unit) = UDRE;
    *core_register(unit->cpu, unit->io->r_ucsrb) = 0; /* simavr starts with TXEN set */
    *core_register(unit->cpu, unit->io->r_ucsrc) = shares_address(unit) ? 0 : UCSZ;
    update_rate(unit, cycle);
}

void usart_attach(usart *unit, core *cpu, ports *pins, avr_uart_t *io, FILE *prints) {
    *unit = (usart){.clocked = {.step = step, .reset = reset},
                    .cpu = cpu,
                    .pins = pins,
                    .io = io,
                    .terminal = {.out = prints}};
    core_on_write(cpu, io->r_udr, write_data, unit);
    core_on_write(cpu, io->r_ucsra, write_status, unit);
    core_on_write(cpu, io->r_ucsrb, write_control, unit);
    core_on_write(cpu, io->ubrrl.reg, write_rate_low, unit);
    if (shares_address(unit)) {
        core_on_write(cpu, io->r_ucsrc, write_format_or_rate, unit);
    } else {
        core_on_write(cpu, io->r_ucsrc, write_format, unit);
        core_on_write(cpu, io->ubrrh.reg, write_rate_high, unit);
    }
    core_on_read(cpu, io->r_udr, read_data, unit);
    core_on_read(cpu, io->r_ucsra, NULL, NULL);
    core_add_device(cpu, &unit->clocked);
}
