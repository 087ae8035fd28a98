#include "tm512bce.h"

/* Breaks must be 4,096 µs apart. A slot takes 44 µs, so padding a packet to this many keeps the
 * limit without a timer. */
enum { SLOTS_MIN = 92 };

bool tm512bce_show(const tm512bce *bus, const uint8_t *slots, size_t count) {
    static const uint8_t start_code = 0;
    static const uint8_t padding[SLOTS_MIN] = {0};
    if (count > TM512BCE_SLOTS_MAX) {
        return false;
    }
    bus->send_break(bus->context);
    bus->write(bus->context, &start_code, 1);
    bus->write(bus->context, slots, count);
    if (count < SLOTS_MIN) {
        bus->write(bus->context, padding, SLOTS_MIN - count);
    }
    return true;
}
