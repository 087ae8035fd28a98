/* Telling from the firmware's traffic which pins are meant for which bus. */
#include "wiring.h"

/* Setting a pin up makes two quick edges at most; a transfer makes dozens. */
enum { BUSY_EDGES = 3, SURE_EDGES = 32 };

typedef bool (*pin_test)(const pin_activity *activity);

bool is_busy(const pin_activity *activity) {
    return activity->quick_edges >= BUSY_EDGES && !(activity->sent & (SENT_SERIAL | SENT_TWI));
}

static bool is_twi(const pin_activity *activity) {
    return activity->sent & SENT_TWI;
}

static bool is_serial(const pin_activity *activity) {
    return activity->sent & SENT_SERIAL;
}

static bool is_fast_serial(const pin_activity *activity) {
    return activity->sent & SENT_FAST_SERIAL;
}

static bool is_busy_data(const pin_activity *activity) {
    return is_busy(activity) && !(activity->sent & SENT_SPI_CLOCK);
}

static bool is_pulse_train(const pin_activity *activity) {
    return is_busy_data(activity) && activity->narrow_highs >= BUSY_EDGES;
}

/* For each bus, the kinds of pin that could carry it, best first. */
static const pin_test preferences[][4] = {
    [TMS_BUS_I2C] = {is_twi, is_busy},
    [TMS_BUS_TWOWIRE] = {is_busy, is_twi},
    [TMS_BUS_RZ] = {is_pulse_train, is_busy_data},
    [TMS_BUS_DMX] = {is_fast_serial, is_busy_data, is_serial},
};

bool wiring_lacks(const wiring *plan, const tms_board *board, size_t net) {
    const tms_net_role role = tms_net_at(board, net)->role;
    const tms_net_info *next = net + 1 < tms_net_count(board) ? tms_net_at(board, net + 1) : NULL;
    const bool has_inverse =
        next != NULL && next->role == TMS_NET_DATA_INVERSE && plan->pins[net + 1] != NO_PIN;
    return plan->pins[net] == NO_PIN &&
           (role == TMS_NET_CLOCK || (role == TMS_NET_DATA && !has_inverse));
}

static bool is_taken(const wiring *plan, size_t pin) {
    for (size_t net = 0; net < NETS_MAX; net++) {
        if (plan->pins[net] == pin) {
            return true;
        }
    }
    return false;
}

/* Counts the free pins that pass a test, and gives the first two. */
static size_t find_pins(const wiring *plan, const ports *pins, pin_test test, pin_id found[2]) {
    size_t count = 0;
    for (size_t pin = 0; pin < PINS_MAX; pin++) {
        if (test(&pins->activity[pin]) && !is_taken(plan, pin) && count++ < 2) {
            found[count - 1] = (pin_id)pin;
        }
    }
    return count;
}

/* Data changes at most once in a clock pulse, so the clock has more edges. */
static bool is_clock_of(const ports *pins, pin_id pin, pin_id other) {
    return pins->activity[pin].edges > pins->activity[other].edges;
}

/* `nets` are those that lack a pin, the clock before the data. */
static guess_result assign(wiring *plan, const ports *pins, const size_t *nets, size_t count,
                           const pin_id *found) {
    const size_t first = count == 2 && is_clock_of(pins, found[1], found[0]) ? 1 : 0;
    for (size_t i = 0; i < count; i++) {
        plan->pins[nets[i]] = found[i ^ first];
    }
    const pin_activity *activity = &pins->activity[found[first]];
    return activity->quick_edges >= SURE_EDGES || is_twi(activity) ? GUESS_SURE : GUESS_LIKELY;
}

static guess_result guess_bus(wiring *plan, const ports *pins, const tms_board *board,
                              const tms_bus_info *bus) {
    size_t nets[2];
    size_t lacking = 0;
    for (size_t net = bus->first_net; net < bus->first_net + bus->net_count; net++) {
        if (lacking < 2 && wiring_lacks(plan, board, net)) {
            nets[lacking++] = net;
        }
    }
    if (lacking == 0) {
        return GUESS_SURE;
    }
    guess_result result = GUESS_NO_TRAFFIC;
    for (const pin_test *test = preferences[bus->kind]; *test != NULL; test++) {
        pin_id found[2];
        const size_t count = find_pins(plan, pins, *test, found);
        if (count == lacking) {
            const guess_result choice = assign(plan, pins, nets, count, found);
            /* A last resort must wait for the end, as a better pin may yet turn up. */
            const bool is_last_resort =
                *test == is_serial || (*test == is_twi && bus->kind != TMS_BUS_I2C);
            return is_last_resort ? GUESS_LIKELY : choice;
        }
        if (count > lacking) {
            return GUESS_AMBIGUOUS;
        }
        result = count > 0 ? GUESS_AMBIGUOUS : result;
    }
    return result;
}

guess_result wiring_guess(wiring *plan, const ports *pins, const tms_board *board) {
    /* The buses that are easiest to recognise choose first. */
    static const tms_bus_kind order[] = {TMS_BUS_DMX, TMS_BUS_RZ, TMS_BUS_I2C, TMS_BUS_TWOWIRE};
    guess_result worst = GUESS_SURE;
    for (size_t i = 0; i < sizeof order / sizeof order[0]; i++) {
        for (size_t bus = 0; bus < tms_bus_count(board); bus++) {
            const tms_bus_info *info = tms_bus_at(board, bus);
            if (info->kind == order[i]) {
                const guess_result result = guess_bus(plan, pins, board, info);
                worst = result < worst ? result : worst;
            }
        }
    }
    return worst;
}
