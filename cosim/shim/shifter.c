/* The transmitters of UARTs and SPI ports. They shift in the background, as the hardware does. */
#include <string.h>

#include "cosim/shim/ports.h"

enum { DMX_RATE_MIN_HZ = 200000 };

typedef struct {
    size_t port;
    tms_frame_format format;
    tms_word_source source;
    void *user;
    bool is_on;
    bool is_busy;
    bool has_sent;
    bool is_dmx;         /* it began with a break or a zero byte, as no text does */
    uint32_t bits;       /* still to send, next bit lowest */
    uint32_t steps_left; /* bits on a UART, half bits on SPI */
    tms_line_state data;
    double behind_ps; /* what rounding has lost, so that the rate does not drift */
    tms_mcu_event edge;
} shifter;

static shifter shifters[TMS_PORTS_MAX];

static bool is_uart(const shifter *s) {
    return tms_mcu_family.ports[s->port].kind == TMS_PORT_UART;
}

static tms_line_state output_of(bool level) {
    return level ? TMS_LINE_HIGH : TMS_LINE_LOW;
}

static void set_lines(const shifter *s, bool is_clock_active) {
    const bool idles_high = (s->format.spi_mode & 2) != 0;
    tms_port_set(s->port, s->data,
                 is_uart(s) ? TMS_LINE_RELEASED : output_of(idles_high != is_clock_active));
}

static void load_uart_frame(shifter *s, uint32_t bits, uint32_t count) {
    s->bits = bits | UINT32_MAX << count;
    s->steps_left = count + s->format.stop_bits;
}

static void load_uart_word(shifter *s, uint32_t word) {
    s->is_dmx = s->is_dmx || (word == 0 && !s->has_sent);
    s->has_sent = true;
    if (tms_port_bus(s->port, s->is_dmx) == TMS_NONE && !s->is_dmx) {
        tms_mcu_print((uint8_t)word);
    }
    uint32_t count = s->format.data_bits;
    if (s->format.parity != TMS_PARITY_NONE) {
        uint32_t parity = s->format.parity == TMS_PARITY_ODD;
        for (uint32_t rest = word; rest != 0; rest >>= 1) {
            parity ^= rest & 1;
        }
        word |= parity << count++;
    }
    load_uart_frame(s, word << 1, 1 + count);
}

static void load_spi_word(shifter *s, uint32_t word) {
    const uint32_t count = s->format.data_bits;
    tms_port_bus(s->port, true);
    s->bits = 0;
    for (uint32_t i = 0; i < count; i++) {
        s->bits |= (word >> (s->format.is_lsb_first ? i : count - 1 - i) & 1) << i;
    }
    s->steps_left = 2 * count;
}

static bool load_word(shifter *s) {
    uint16_t word = 0;
    if (s->source == NULL || !s->source(s->user, &word)) {
        s->source = NULL;
        return false;
    }
    const uint32_t data = word & ((UINT32_C(1) << s->format.data_bits) - 1);
    if (is_uart(s)) {
        load_uart_word(s, data);
    } else {
        load_spi_word(s, data);
    }
    return true;
}

static void shift(void *user) {
    shifter *s = user;
    s->is_busy = s->steps_left > 0 || load_word(s);
    if (!s->is_busy) {
        set_lines(s, false);
        return;
    }
    const bool starts_bit = is_uart(s) || s->steps_left % 2 == 0;
    if (starts_bit) {
        s->data = output_of(s->bits & 1);
        s->bits >>= 1;
    }
    s->steps_left--;
    s->behind_ps += (double)TMS_S(1) / s->format.rate_hz / (is_uart(s) ? 1 : 2);
    const tms_ps step_ps = (tms_ps)s->behind_ps;
    s->behind_ps -= (double)step_ps;
    tms_mcu_schedule(&s->edge, tms_mcu_now() + step_ps);
    set_lines(s, starts_bit == (s->format.spi_mode & 1));
}

void tms_shifter_configure(size_t port, const tms_frame_format *format) {
    shifter *s = &shifters[port];
    if (format == NULL || !(format->rate_hz >= 1)) {
        tms_mcu_cancel(&s->edge);
        *s = (shifter){0};
        tms_port_set(port, TMS_LINE_RELEASED, TMS_LINE_RELEASED);
        return;
    }
    if (!s->is_on) {
        *s = (shifter){.port = port, .is_on = true, .edge = {.fire = shift, .user = s}};
        s->data = output_of(is_uart(s));
    }
    s->format = *format;
    if (!s->is_busy) {
        set_lines(s, false);
    }
    if (!is_uart(s)) {
        tms_port_follow_pins(port);
    } else if (format->rate_hz >= DMX_RATE_MIN_HZ && format->stop_bits == 2) {
        tms_port_bus(port, true);
    }
}

void tms_shifter_start(size_t port, tms_word_source source, void *user) {
    shifter *s = &shifters[port];
    if (s->is_on) {
        s->source = source;
        s->user = user;
        if (!s->is_busy) {
            shift(s);
        }
    }
}

void tms_shifter_abort(size_t port) {
    shifters[port].source = NULL;
}

void tms_shifter_send_break(size_t port, uint8_t bits) {
    shifter *s = &shifters[port];
    tms_shifter_flush(port);
    if (s->is_on) {
        s->is_dmx = true;
        tms_port_bus(port, true);
        load_uart_frame(s, 0, bits);
        shift(s);
    }
}

bool tms_shifter_is_busy(size_t port) {
    return shifters[port].is_busy;
}

void tms_shifter_wait_edge(size_t port) {
    tms_mcu_wait_until(shifters[port].edge.due_ps);
}

void tms_shifter_flush(size_t port) {
    while (shifters[port].is_busy) {
        tms_shifter_wait_edge(port);
    }
}

static bool all_idle(bool wired_only) {
    for (size_t port = 0; port < tms_mcu_family.port_count; port++) {
        if (shifters[port].is_busy && (!wired_only || tms_port_bus(port, false) != TMS_NONE)) {
            return false;
        }
    }
    return true;
}

bool tms_shifters_idle(void) {
    return all_idle(false);
}

bool tms_wired_shifters_idle(void) {
    return all_idle(true);
}

void tms_shifters_reset(void) {
    memset(shifters, 0, sizeof shifters);
}
