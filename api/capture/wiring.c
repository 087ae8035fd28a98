/* Questions about a wiring as it stands. */
#include "api/capture/wiring.h"

size_t tms_wiring_sibling(const tms_wiring *wiring, size_t net, tms_net_role role) {
    const tms_bus_info *const bus = tms_bus_at(wiring->board, tms_net_at(wiring->board, net)->bus);
    for (size_t other = bus->first_net; other < bus->first_net + bus->net_count; other++) {
        if (tms_net_at(wiring->board, other)->role == role) {
            return other;
        }
    }
    return TMS_NONE;
}

size_t tms_wiring_line(const tms_wiring *wiring, size_t net) {
    for (size_t line = 0; net != TMS_NONE && line < wiring->survey.count; line++) {
        if (wiring->survey.lines[line].channel == wiring->wires[net].channel) {
            return line;
        }
    }
    return TMS_NONE;
}

bool tms_wiring_lacks(const tms_wiring *wiring, size_t net) {
    const tms_net_role role = tms_net_at(wiring->board, net)->role;
    const size_t inverse = tms_wiring_sibling(wiring, net, TMS_NET_DATA_INVERSE);
    return wiring->wires[net].reason <= TMS_WIRE_UNSURE &&
           (role == TMS_NET_CLOCK || role == TMS_NET_DATA) &&
           (inverse == TMS_NONE || wiring->wires[inverse].channel == TMS_NONE);
}

size_t tms_wiring_count_lacking(const tms_wiring *wiring, size_t bus) {
    size_t count = 0;
    for (size_t net = 0; net < wiring->net_count; net++) {
        count +=
            tms_net_at(wiring->board, net)->bus == bus && tms_wiring_lacks(wiring, net) ? 1 : 0;
    }
    return count;
}

size_t tms_wiring_count_wired(const tms_wiring *wiring, size_t bus) {
    size_t count = 0;
    for (size_t net = 0; net < wiring->net_count; net++) {
        const tms_net_info *const info = tms_net_at(wiring->board, net);
        if (info->bus == bus && info->role != TMS_NET_CONTROL &&
            wiring->wires[net].channel != TMS_NONE) {
            count++;
        }
    }
    return count;
}

bool tms_wiring_has_working_bus(const tms_wiring *wiring) {
    for (size_t bus = 0; bus < tms_bus_count(wiring->board); bus++) {
        if (tms_wiring_count_wired(wiring, bus) > 0 && tms_wiring_count_lacking(wiring, bus) == 0) {
            return true;
        }
    }
    return false;
}

const char *tms_wiring_channel_name(const tms_wiring *wiring, size_t net, size_t channel) {
    const tms_reader *const reader = wiring->capture->reader;
    const tms_net_info *const info = tms_net_at(wiring->board, net);
    for (size_t i = channel; i < reader->channel_count; i++) {
        const tms_channel *const alias = &reader->channels[i];
        if (i - alias->alias_back == channel &&
            tms_name_likeness(wiring->board, info, alias->name) ==
                tms_wiring_likeness(wiring, net, channel)) {
            return alias->name;
        }
    }
    return reader->channels[channel].name;
}
