/* Wires. Each joins a net of the board to a line: a pin, or a peripheral's data or clock. */
#include <string.h>

#include "cosim/shim/ports.h"

enum { LINES_MAX = TMS_PINS_MAX + 2 * TMS_PORTS_MAX, WIRES_MAX = 256, NAME_SIZE = 96 };

typedef struct {
    size_t line;
    size_t net;
    bool is_named; /* by the user, rather than assumed */
} wire;

static struct wiring {
    wire wires[WIRES_MAX];
    size_t wire_count;
    tms_line_state outputs[LINES_MAX];
    uint64_t changes[TMS_PINS_MAX];
} wiring;

static size_t data_line(size_t port) {
    return TMS_PINS_MAX + 2 * port;
}

static size_t clock_line(size_t port) {
    return data_line(port) + 1;
}

static bool is_pin(size_t line) {
    return line < TMS_PINS_MAX;
}

static bool drives(size_t line) {
    return wiring.outputs[line] == TMS_LINE_LOW || wiring.outputs[line] == TMS_LINE_HIGH;
}

static uint64_t nets_of(size_t line) {
    uint64_t nets = 0;
    for (size_t i = 0; i < wiring.wire_count; i++) {
        nets |= (uint64_t)(wiring.wires[i].line == line) << wiring.wires[i].net;
    }
    return nets;
}

static tms_line_state resolve(size_t net) {
    tms_line_state output = TMS_LINE_RELEASED;
    for (size_t i = 0; i < wiring.wire_count; i++) {
        const size_t line = wiring.wires[i].line;
        if (wiring.wires[i].net != net) {
            continue;
        }
        if (is_pin(line) && drives(line)) {
            return wiring.outputs[line];
        }
        if (drives(line) || output == TMS_LINE_RELEASED) {
            output = wiring.outputs[line];
        }
    }
    if (output == TMS_LINE_PULLED_UP) {
        return tms_net_at(tms_mcu_board(), net)->pulled_high ? TMS_LINE_RELEASED : TMS_LINE_HIGH;
    }
    return output;
}

static void drive_nets(uint64_t nets) {
    uint64_t high = 0;
    uint64_t released = 0;
    for (size_t net = 0; net < 64 && nets >> net != 0; net++) {
        if (nets >> net & 1) {
            const tms_line_state output = resolve(net);
            high |= (uint64_t)(output == TMS_LINE_HIGH) << net;
            released |= (uint64_t)(output == TMS_LINE_RELEASED) << net;
        }
    }
    if (nets != 0) {
        tms_mcu_leave(tms_nets_drive(tms_mcu_enter(), nets, high, released));
    }
}

/* Returns the nets that this may change. */
static uint64_t set_line(size_t line, tms_line_state output) {
    if (wiring.outputs[line] == output) {
        return 0;
    }
    wiring.outputs[line] = output;
    if (is_pin(line)) {
        wiring.changes[line]++;
    }
    return nets_of(line);
}

void tms_gpio_set(size_t first, uint32_t mask, const tms_line_state *outputs) {
    uint64_t nets = 0;
    for (size_t n = 0; mask != 0; n++, mask >>= 1) {
        if (mask & 1) {
            nets |= set_line(first + n, outputs[n]);
        }
    }
    drive_nets(nets);
}

uint32_t tms_gpio_levels(size_t first, size_t count) {
    uint32_t levels = 0;
    for (size_t n = 0; n < count; n++) {
        const tms_line_state output = wiring.outputs[first + n];
        levels |= (uint32_t)(output == TMS_LINE_HIGH || output == TMS_LINE_PULLED_UP) << n;
    }
    for (size_t i = 0; i < wiring.wire_count; i++) {
        const wire *w = &wiring.wires[i];
        if (w->line >= first && w->line < first + count) {
            const uint32_t bit = UINT32_C(1) << (w->line - first);
            levels = tms_net_level(tms_mcu_board(), w->net) ? levels | bit : levels & ~bit;
        }
    }
    return levels;
}

void tms_port_set(size_t port, tms_line_state data, tms_line_state clock) {
    drive_nets(set_line(data_line(port), data) | set_line(clock_line(port), clock));
}

static void add_wire(size_t line, size_t net, bool is_named) {
    if (line == TMS_NONE || net == TMS_NONE || wiring.wire_count == WIRES_MAX) {
        return;
    }
    wiring.wires[wiring.wire_count++] = (wire){line, net, is_named};
    if (wiring.outputs[line] != TMS_LINE_RELEASED) {
        drive_nets(UINT64_C(1) << net);
    }
}

static size_t net_in_role(size_t bus, tms_net_role role) {
    const tms_bus_info *info = tms_bus_at(tms_mcu_board(), bus);
    for (size_t net = info->first_net; net < info->first_net + info->net_count; net++) {
        if (tms_net_at(tms_mcu_board(), net)->role == role) {
            return net;
        }
    }
    return TMS_NONE;
}

static bool has_named_pin(size_t net) {
    for (size_t i = 0; i < wiring.wire_count; i++) {
        const wire *w = &wiring.wires[i];
        if (w->net == net && w->is_named && is_pin(w->line)) {
            return true;
        }
    }
    return false;
}

/* Taken by another peripheral, or by a pin that the program is driving by hand. */
static bool is_taken(size_t bus) {
    for (size_t i = 0; i < wiring.wire_count; i++) {
        const wire *w = &wiring.wires[i];
        const tms_net_info *net = tms_net_at(tms_mcu_board(), w->net);
        if (net->bus == bus && net->role != TMS_NET_CONTROL &&
            (!is_pin(w->line) || (w->is_named && drives(w->line)))) {
            return true;
        }
    }
    return false;
}

static size_t free_bus(const tms_port *port) {
    static const tms_bus_kind kinds[] = {
        [TMS_PORT_UART] = TMS_BUS_DMX, [TMS_PORT_SPI] = TMS_BUS_RZ, [TMS_PORT_I2C] = TMS_BUS_I2C};
    for (size_t bus = 0; bus < tms_bus_count(tms_mcu_board()); bus++) {
        if (tms_bus_at(tms_mcu_board(), bus)->kind == kinds[port->kind] && !is_taken(bus)) {
            return bus;
        }
    }
    return TMS_NONE;
}

static void assume_pin(size_t pin, size_t net) {
    if (pin != TMS_NONE && !has_named_pin(net) && nets_of(pin) == 0) {
        add_wire(pin, net, false);
    }
}

static void assume_usual_pins(const tms_port *port, size_t bus) {
    assume_pin(port->data_pin, net_in_role(bus, TMS_NET_DATA));
    assume_pin(port->clock_pin, net_in_role(bus, TMS_NET_CLOCK));
}

static void follow_pin(size_t line, size_t pin) {
    const size_t count = nets_of(line) == 0 ? wiring.wire_count : 0;
    for (size_t i = 0; i < count; i++) {
        if (wiring.wires[i].line == pin && wiring.wires[i].is_named) {
            add_wire(line, wiring.wires[i].net, false);
        }
    }
}

static size_t wired_bus(size_t port) {
    for (size_t i = 0; i < wiring.wire_count; i++) {
        if (wiring.wires[i].line == data_line(port)) {
            return tms_net_at(tms_mcu_board(), wiring.wires[i].net)->bus;
        }
    }
    return TMS_NONE;
}

void tms_port_follow_pins(size_t port) {
    follow_pin(data_line(port), tms_mcu_family.ports[port].data_pin);
    follow_pin(clock_line(port), tms_mcu_family.ports[port].clock_pin);
}

size_t tms_port_bus(size_t port, bool may_take) {
    if (!may_take || tms_mcu_board() == NULL) {
        return wired_bus(port);
    }
    const tms_port *info = &tms_mcu_family.ports[port];
    tms_port_follow_pins(port);
    size_t bus = wired_bus(port);
    if (bus == TMS_NONE && (bus = free_bus(info)) != TMS_NONE) {
        add_wire(data_line(port), net_in_role(bus, TMS_NET_DATA), false);
        assume_usual_pins(info, bus);
    }
    return bus;
}

void tms_wiring_attach(void) {
    for (size_t i = 0; tms_mcu_board() != NULL && i < tms_mcu_family.port_count; i++) {
        const tms_port *port = &tms_mcu_family.ports[i];
        const size_t bus = port->is_prewired ? free_bus(port) : TMS_NONE;
        if (bus != TMS_NONE) {
            assume_usual_pins(port, bus);
        }
    }
}

void tms_wiring_reset(void) {
    wiring = (struct wiring){0};
}

/* Offers every name to `suggestion` on the way. */
static size_t find_line(const char *name, tms_suggestion *suggestion) {
    for (size_t pin = 0; pin < tms_mcu_family.pin_count; pin++) {
        const tms_words pin_name = tms_mcu_family.pin_name(pin);
        if (tms_same_name(name, pin_name.text)) {
            return pin;
        }
    }
    for (size_t i = 0; i < tms_mcu_family.port_count; i++) {
        const tms_port *port = &tms_mcu_family.ports[i];
        char clock_name[NAME_SIZE];
        snprintf(clock_name, sizeof clock_name, "%s.SCK", port->name);
        if (tms_same_name(name, port->name)) {
            return data_line(i);
        }
        if (port->kind == TMS_PORT_SPI && tms_same_name(name, clock_name)) {
            return clock_line(i);
        }
        tms_suggest(suggestion, port->name);
    }
    return tms_mcu_family.pin_by_alias != NULL ? tms_mcu_family.pin_by_alias(name) : TMS_NONE;
}

static void drop_assumed_pins(size_t line, size_t net) {
    size_t kept = 0;
    for (size_t i = 0; i < wiring.wire_count; i++) {
        const wire w = wiring.wires[i];
        if (w.is_named || !is_pin(w.line) || (w.net != net && w.line != line)) {
            wiring.wires[kept++] = w;
        }
    }
    wiring.wire_count = kept;
}

tms_status tms_shim_connect(const char *text) {
    tms_board *board = tms_mcu_board();
    tms_error *error = tms_mcu_error();
    const char *equals = strchr(text, '=');
    if (board == NULL) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "call tms_shim_attach() before adding a wire");
    }
    if (equals == NULL || wiring.wire_count == WIRES_MAX) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "cannot add the wire '%s': write the chip's pin, '=' and one such as %s",
                        text, tms_mcu_family.pin_examples);
    }
    char net_name[NAME_SIZE];
    snprintf(net_name, sizeof net_name, "%.*s", (int)(equals - text), text);
    size_t net = 0;
    const tms_status status = tms_net_find(board, net_name, &net);
    if (status != TMS_OK) {
        return tms_fail(error, status, "%s: %s", text, tms_board_error(board));
    }
    tms_suggestion suggestion = {.typed = equals + 1};
    const size_t line = find_line(equals + 1, &suggestion);
    if (line == TMS_NONE) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "%s: the microcontroller has no '%s'; its names are like %s.%s", text,
                        equals + 1, tms_mcu_family.pin_examples, suggestion.hint);
    }
    if (is_pin(line)) {
        drop_assumed_pins(line, net);
    }
    add_wire(line, net, true);
    return TMS_OK;
}

static bool is_driven(size_t net) {
    for (size_t i = 0; i < wiring.wire_count; i++) {
        const wire *w = &wiring.wires[i];
        if (w->net == net && (!is_pin(w->line) || wiring.changes[w->line] > 0)) {
            return true;
        }
    }
    return false;
}

static bool needs_wire(const tms_net_info *net, size_t index) {
    const tms_bus_kind kind = tms_bus_at(tms_mcu_board(), net->bus)->kind;
    if (net->role == TMS_NET_CLOCK) {
        return kind == TMS_BUS_TWOWIRE && !is_driven(index);
    }
    const size_t inverse = net_in_role(net->bus, TMS_NET_DATA_INVERSE);
    return net->role == TMS_NET_DATA && !is_driven(index) && !is_driven(inverse);
}

void tms_wiring_review(void) {
    enum { BUSY_CHANGES = 16, LISTED_MAX = 8 };
    char moving[LISTED_MAX * 8] = "";
    size_t listed = 0;
    for (size_t pin = 0; pin < tms_mcu_family.pin_count && listed < LISTED_MAX; pin++) {
        if (wiring.changes[pin] >= BUSY_CHANGES && nets_of(pin) == 0) {
            const size_t length = strlen(moving);
            snprintf(moving + length, sizeof moving - length, "%s%s", listed++ > 0 ? ", " : "",
                     tms_mcu_family.pin_name(pin).text);
        }
    }
    for (size_t index = 0; listed > 0 && index < tms_net_count(tms_mcu_board()); index++) {
        const tms_net_info *net = tms_net_at(tms_mcu_board(), index);
        if (needs_wire(net, index)) {
            tms_remark_add(tms_mcu_board(), TMS_WARNING,
                           "nothing drove %s, while the program moved %s with no wire; add --pin "
                           "%s=%s",
                           net->name, moving, net->name, listed == 1 ? moving : "PIN");
        }
    }
}
