/* Weighing names against traffic, to give each net its line. */
#include "api/capture/wiring.h"

/* The grounds for giving a line to a net, weakest first. Equal grounds are parted by likeness. */
typedef enum {
    NO_GROUNDS,
    PAIRS_WITH_AI,
    GENERIC_NAME,
    NEAR_TRAFFIC, /* an I2C driver on the two-wire bus, or DMX upside down */
    RIGHT_TRAFFIC,
    CLEAR_NAME,
    CLEAR_NAME_AND_TRAFFIC,
} grounds;

typedef struct {
    size_t net;
    size_t line;
    uint32_t weight;
} claim;

static tms_likeness likeness_of(const tms_wiring *wiring, size_t net, size_t line) {
    return tms_wiring_likeness(wiring, net, wiring->survey.lines[line].channel);
}

static tms_bus_kind kind_of(const tms_wiring *wiring, size_t net) {
    return tms_bus_at(wiring->board, tms_net_at(wiring->board, net)->bus)->kind;
}

static bool is_clocked(tms_bus_kind kind) {
    return kind == TMS_BUS_I2C || kind == TMS_BUS_TWOWIRE;
}

/* A copy of a line that is in use counts as in use, unless its name claims it. */
static bool is_taken(const tms_wiring *wiring, size_t line, bool with_copies) {
    for (size_t net = 0; net < wiring->net_count; net++) {
        const size_t used = tms_wiring_line(wiring, net);
        if (used == line ||
            (with_copies && used != TMS_NONE && tms_traffic_is_same(&wiring->survey, used, line))) {
            return true;
        }
    }
    return false;
}

/* Traffic must not undo swapped wires: on the real board they would be swapped too. */
static bool is_named_for_sibling(const tms_wiring *wiring, size_t net, size_t line) {
    const tms_bus_info *const bus = tms_bus_at(wiring->board, tms_net_at(wiring->board, net)->bus);
    for (size_t other = bus->first_net; other < bus->first_net + bus->net_count; other++) {
        if (other != net && wiring->wires[other].reason != TMS_WIRE_GIVEN &&
            likeness_of(wiring, other, line) >= TMS_NAME_GENERIC) {
            return true;
        }
    }
    return false;
}

static grounds traffic_grounds(const tms_wiring *wiring, size_t net, size_t line) {
    const tms_survey *const survey = &wiring->survey;
    const tms_traffic traffic = tms_traffic_of(survey, line);
    const tms_net_role role = tms_net_at(wiring->board, net)->role;
    const tms_bus_kind kind = kind_of(wiring, net);
    if (!traffic.is_known || is_named_for_sibling(wiring, net, line)) {
        return NO_GROUNDS;
    }
    if (!is_clocked(kind)) {
        return traffic.bus != kind    ? NO_GROUNDS
               : traffic.role == role ? RIGHT_TRAFFIC
                                      : NEAR_TRAFFIC;
    }
    const bool is_clock = role == TMS_NET_CLOCK;
    const size_t partner = tms_wiring_line(
        wiring, tms_wiring_sibling(wiring, net, is_clock ? TMS_NET_DATA : TMS_NET_CLOCK));
    if (!is_clocked(traffic.bus) || traffic.role != role ||
        (partner != TMS_NONE && !tms_traffic_is_clocked_by(survey, is_clock ? partner : line,
                                                           is_clock ? line : partner))) {
        return NO_GROUNDS;
    }
    return traffic.bus == kind ? RIGHT_TRAFFIC : NEAR_TRAFFIC;
}

/* BI is not needed beside AI, and a wrong one would spoil the signal. */
static grounds inverse_grounds(const tms_wiring *wiring, size_t net, size_t line) {
    const size_t upright = tms_wiring_sibling(wiring, net, TMS_NET_DATA);
    const size_t upright_line = tms_wiring_line(wiring, upright);
    const tms_likeness likeness = likeness_of(wiring, net, line);
    const bool is_chosen = wiring->wires[upright].reason != TMS_WIRE_GIVEN;
    if (upright_line == TMS_NONE || (is_chosen && likeness >= TMS_NAME_PIN)) {
        return likeness >= TMS_NAME_GENERIC ? PAIRS_WITH_AI : NO_GROUNDS;
    }
    const bool is_pair = tms_traffic_is_complementary(&wiring->survey, upright_line, line);
    return is_pair && (is_chosen || likeness >= TMS_NAME_GENERIC) ? PAIRS_WITH_AI : NO_GROUNDS;
}

static grounds grounds_for(const tms_wiring *wiring, size_t net, size_t line) {
    const tms_net_role role = tms_net_at(wiring->board, net)->role;
    const tms_likeness likeness = likeness_of(wiring, net, line);
    if (is_taken(wiring, line, likeness < TMS_NAME_PIN || role != TMS_NET_CONTROL)) {
        return NO_GROUNDS;
    }
    if (role == TMS_NET_CONTROL) {
        return likeness >= TMS_NAME_ALIAS ? CLEAR_NAME : NO_GROUNDS;
    }
    if (!tms_traffic_is_busy(&wiring->survey, line)) {
        return NO_GROUNDS;
    }
    if (role == TMS_NET_DATA_INVERSE) {
        return inverse_grounds(wiring, net, line);
    }
    const grounds traffic = traffic_grounds(wiring, net, line);
    if (likeness >= TMS_NAME_ALIAS) {
        return traffic == RIGHT_TRAFFIC ? CLEAR_NAME_AND_TRAFFIC : CLEAR_NAME;
    }
    if (traffic != NO_GROUNDS && (wiring->sees_all || likeness != TMS_NAME_UNRELATED)) {
        return traffic;
    }
    const bool is_plausible = wiring->sees_all && !tms_traffic_runs_free(&wiring->survey, line);
    return likeness == TMS_NAME_GENERIC && is_plausible ? GENERIC_NAME : NO_GROUNDS;
}

static uint32_t weight_of(const tms_wiring *wiring, size_t net, size_t line) {
    const grounds found = grounds_for(wiring, net, line);
    return found == NO_GROUNDS ? 0
                               : found * (TMS_NAME_SCOPED + 1U) + likeness_of(wiring, net, line);
}

static claim strongest_claim(const tms_wiring *wiring) {
    claim best = {0};
    for (size_t net = 0; net < wiring->net_count; net++) {
        for (size_t line = 0;
             wiring->wires[net].reason == TMS_WIRE_OPEN && line < wiring->survey.count; line++) {
            const uint32_t weight = weight_of(wiring, net, line);
            best = weight > best.weight ? (claim){net, line, weight} : best;
        }
    }
    return best;
}

/* Whether another line has as good a claim to the net, or another net to the line. */
static bool is_contested(const tms_wiring *wiring, claim best) {
    for (size_t line = 0; line < wiring->survey.count; line++) {
        if (!tms_traffic_is_same(&wiring->survey, line, best.line) &&
            weight_of(wiring, best.net, line) == best.weight) {
            return true;
        }
    }
    for (size_t net = 0; net < wiring->net_count; net++) {
        if (net != best.net && wiring->wires[net].reason <= TMS_WIRE_UNSURE &&
            weight_of(wiring, net, best.line) >= best.weight) {
            return true;
        }
    }
    return false;
}

static void connect(tms_wiring *wiring, size_t net, size_t line, tms_wire_reason otherwise) {
    const bool is_named = likeness_of(wiring, net, line) != TMS_NAME_UNRELATED;
    wiring->wires[net] =
        (tms_wire){is_named ? TMS_WIRE_NAMED : otherwise, wiring->survey.lines[line].channel};
}

static void settle_claims(tms_wiring *wiring) {
    for (claim best = strongest_claim(wiring); best.weight > 0; best = strongest_claim(wiring)) {
        if (is_contested(wiring, best)) {
            wiring->wires[best.net].reason = TMS_WIRE_UNSURE;
        } else {
            connect(wiring, best.net, best.line, TMS_WIRE_TRAFFIC);
        }
    }
}

/* The different free lines with at least `edges_min` edges; a system clock only if it is alone. */
static size_t find_movers(const tms_wiring *wiring, uint64_t edges_min, size_t *movers) {
    const tms_survey *const survey = &wiring->survey;
    size_t count = 0;
    for (size_t round = 0; round < 2 && count == 0; round++) {
        for (size_t line = 0; line < survey->count; line++) {
            bool is_new = survey->lines[line].edges >= edges_min && !is_taken(wiring, line, true) &&
                          (round == 1 || !tms_traffic_runs_free(survey, line));
            for (size_t i = 0; is_new && i < count; i++) {
                is_new = !tms_traffic_is_same(survey, movers[i], line);
            }
            if (is_new) {
                movers[count++] = line;
            }
        }
    }
    return count;
}

/* For traffic that is too short or too faulty to be recognised: as many lines move as the bus
 * lacks. With several buses, that says nothing about one that has no line yet. */
static void take_only_movers(tms_wiring *wiring, size_t net, uint64_t edges_min) {
    const size_t bus = tms_net_at(wiring->board, net)->bus;
    size_t movers[TMS_TAPS_MAX];
    const size_t count = find_movers(wiring, edges_min, movers);
    if (!wiring->sees_all || count != tms_wiring_count_lacking(wiring, bus) ||
        (tms_bus_count(wiring->board) > 1 && tms_wiring_count_wired(wiring, bus) == 0)) {
        return;
    }
    if (count == 1 && !is_named_for_sibling(wiring, net, movers[0])) {
        connect(wiring, net, movers[0], TMS_WIRE_ONLY_MOVER);
    }
    for (size_t i = 0; count == 2 && i < 2; i++) {
        if (tms_traffic_is_busier(&wiring->survey, movers[i], movers[1 - i])) {
            connect(wiring, tms_wiring_sibling(wiring, net, TMS_NET_CLOCK), movers[i],
                    TMS_WIRE_TRAFFIC);
            connect(wiring, tms_wiring_sibling(wiring, net, TMS_NET_DATA), movers[1 - i],
                    TMS_WIRE_TRAFFIC);
        }
    }
}

/* A line that hardly moves is taken for its name, or as the only one, if no other could be meant.
 */
static void take_idle_line(tms_wiring *wiring, size_t net) {
    size_t movers[TMS_TAPS_MAX];
    if (!tms_wiring_has_working_bus(wiring) &&
        (!wiring->sees_all || (find_movers(wiring, TMS_BUSY_EDGES, movers) > 0 &&
                               !tms_traffic_runs_free(&wiring->survey, movers[0])))) {
        return;
    }
    size_t best = TMS_NONE;
    tms_likeness best_likeness = TMS_NAME_HINT;
    for (size_t line = 0; line < wiring->survey.count; line++) {
        if (likeness_of(wiring, net, line) > best_likeness && !is_taken(wiring, line, false)) {
            best = line;
            best_likeness = likeness_of(wiring, net, line);
        }
    }
    if (best != TMS_NONE) {
        connect(wiring, net, best, TMS_WIRE_NAMED);
    }
}

static bool is_wanting(const tms_wiring *wiring, size_t net) {
    return wiring->wires[net].reason == TMS_WIRE_OPEN && tms_wiring_lacks(wiring, net);
}

void tms_wiring_choose(tms_wiring *wiring) {
    settle_claims(wiring);
    for (size_t net = 0; net < wiring->net_count; net++) {
        if (is_wanting(wiring, net)) {
            take_only_movers(wiring, net, TMS_BUSY_EDGES);
        }
    }
    for (size_t net = 0; wiring->survey.is_whole && net < wiring->net_count; net++) {
        if (is_wanting(wiring, net)) {
            take_idle_line(wiring, net);
        }
        if (is_wanting(wiring, net)) {
            take_only_movers(wiring, net, wiring->survey.count == 1 ? 0 : 1);
        }
    }
}

size_t tms_wiring_guess(const tms_wiring *wiring, size_t net) {
    size_t best = TMS_NONE;
    uint32_t best_weight = 0;
    for (size_t line = 0; line < wiring->survey.count; line++) {
        const uint32_t weight = 4 * weight_of(wiring, net, line) +
                                (tms_traffic_is_busy(&wiring->survey, line) ? 2U : 0U) +
                                (tms_traffic_runs_free(&wiring->survey, line) ? 0U : 1U);
        const bool is_better =
            best == TMS_NONE || weight > best_weight ||
            (weight == best_weight && tms_traffic_is_busier(&wiring->survey, line, best));
        if (is_better && !is_taken(wiring, line, false)) {
            best = line;
            best_weight = weight;
        }
    }
    return best;
}
