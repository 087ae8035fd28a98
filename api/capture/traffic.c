#include "api/capture/traffic.h"

#include <math.h>

bool tms_traffic_is_busy(const tms_survey *survey, size_t line) {
    return survey->lines[line].edges >= TMS_BUSY_EDGES;
}

bool tms_traffic_runs_free(const tms_survey *survey, size_t line) {
    const tms_line *const self = &survey->lines[line];
    const tms_ps limit_ps = self->shortest_ps + self->shortest_ps / 2;
    return self->edges >= 32 && self->longest_ps[0] <= limit_ps &&
           self->longest_ps[1] <= limit_ps && survey->length_ps - self->last_edge_ps <= limit_ps;
}

bool tms_traffic_is_same(const tms_survey *survey, size_t a, size_t b) {
    return a == b || (survey->lines[a].edges > 0 &&
                      survey->lines[a].fingerprint == survey->lines[b].fingerprint);
}

bool tms_traffic_is_busier(const tms_survey *survey, size_t a, size_t b) {
    return 5 * survey->lines[a].edges > 6 * survey->lines[b].edges;
}

/* Short pulses between long lows. A bus clock rests high. */
static bool rests_low(const tms_line *line) {
    return line->longest_ps[1] <= TMS_NS(1600) && line->longest_ps[0] >= TMS_US(40);
}

/* Whether the line has kept each level for this long, as one with spikes of noise has not. */
static bool has_held(const tms_line *line, tms_ps time_ps) {
    return line->longest_ps[0] >= time_ps && line->longest_ps[1] >= time_ps;
}

/* Data moves while the clock is low, but for a START and a STOP around whole bytes. */
bool tms_traffic_is_clocked_by(const tms_survey *survey, size_t data, size_t clock) {
    const tms_pair *const pair = &survey->pairs[clock][data];
    const uint64_t whole = pair->transfers_of_nines > pair->transfers_of_eights
                               ? pair->transfers_of_nines
                               : pair->transfers_of_eights;
    return whole > 0 && 3 * whole >= 2 * pair->transfers &&
           tms_traffic_is_busier(survey, clock, data) &&
           pair->conditions <= 3 * pair->transfers + 2 &&
           6 * pair->conditions <= survey->lines[clock].edges + 12 &&
           3 * pair->conditions <= 2 * survey->lines[data].edges &&
           has_held(&survey->lines[data], survey->lines[clock].shortest_ps * 5 / 2) &&
           !rests_low(&survey->lines[clock]) && !tms_traffic_runs_free(survey, clock);
}

/* Loose, because the two lines of a real pair have skew and glitches of their own. */
bool tms_traffic_is_complementary(const tms_survey *survey, size_t a, size_t b) {
    const tms_line *const first = &survey->lines[a];
    const tms_line *const second = &survey->lines[b];
    const tms_ps both_ps = survey->pairs[a][b].both_high_ps + survey->pairs[b][a].both_high_ps;
    return a != b && first->edges <= 3 * second->edges && second->edges <= 3 * first->edges &&
           both_ps < first->high_ps / 6 && both_ps < second->high_ps / 6 &&
           first->high_ps + second->high_ps >= survey->length_ps / 4 * 3;
}

/* Takes the longest run at a level for a DMX break. The mark after it must be followed by a start
 * code of 9 bits, its stop bits, and slots with no longer run at that level. Returns the stop bits'
 * length over the start code's, which is least in the true polarity, or infinity. */
static double dmx_misfit(const tms_line *line, bool break_level) {
    const tms_ps *const runs_ps = line->openings_ps[break_level];
    const tms_ps code_ps = runs_ps[2];
    bool fits = code_ps >= TMS_US(7) && code_ps <= TMS_US(50) && runs_ps[0] >= TMS_US(44) &&
                runs_ps[0] >= code_ps + code_ps / 4;
    for (size_t i = 3; fits && i < TMS_RECENT_RUNS; i++) {
        fits = runs_ps[i] >= code_ps / 20 && (i % 2 == 1 || runs_ps[i] <= code_ps + code_ps / 6);
    }
    return fits ? (double)runs_ps[3] / (double)code_ps : INFINITY;
}

/* Some other signal may fit by chance, so the pair with the most edges decides. */
static tms_traffic clocked_traffic(const tms_survey *survey, size_t line) {
    tms_traffic best = {0};
    uint64_t most_edges = 0;
    for (size_t other = 0; other < survey->count; other++) {
        const bool is_clock = tms_traffic_is_clocked_by(survey, other, line);
        if (survey->lines[other].edges > most_edges &&
            (is_clock || tms_traffic_is_clocked_by(survey, line, other))) {
            const tms_pair *const pair =
                is_clock ? &survey->pairs[line][other] : &survey->pairs[other][line];
            const bool has_ack = pair->transfers_of_nines >= pair->transfers_of_eights;
            best = (tms_traffic){true, has_ack ? TMS_BUS_I2C : TMS_BUS_TWOWIRE,
                                 is_clock ? TMS_NET_CLOCK : TMS_NET_DATA};
            most_edges = survey->lines[other].edges;
        }
    }
    return best;
}

tms_traffic tms_traffic_of(const tms_survey *survey, size_t line) {
    const tms_line *const self = &survey->lines[line];
    const tms_traffic clocked = clocked_traffic(survey, line);
    if (clocked.is_known) {
        return clocked;
    }
    const double upright = dmx_misfit(self, false);
    const double inverted = dmx_misfit(self, true);
    if (upright != inverted) {
        return (tms_traffic){true, TMS_BUS_DMX,
                             upright < inverted ? TMS_NET_DATA : TMS_NET_DATA_INVERSE};
    }
    /* Bits come in bursts; spikes of noise do not. */
    const bool is_rz = self->rz_pulses >= 8 && 10 * self->rz_pulses >= 9 * self->rises &&
                       4 * self->rz_neighbours >= 3 * self->rises && has_held(self, TMS_NS(260)) &&
                       !tms_traffic_runs_free(survey, line);
    return (tms_traffic){is_rz, TMS_BUS_RZ, TMS_NET_DATA};
}

const char *tms_traffic_text(const tms_survey *survey, size_t line) {
    static const char *const texts[][TMS_NET_CONTROL] = {
        [TMS_BUS_I2C] = {[TMS_NET_CLOCK] = "I2C clock", [TMS_NET_DATA] = "I2C data"},
        [TMS_BUS_TWOWIRE] = {[TMS_NET_CLOCK] = "two-wire clock", [TMS_NET_DATA] = "two-wire data"},
        [TMS_BUS_RZ] = {[TMS_NET_DATA] = "return-to-zero"},
        [TMS_BUS_DMX] = {[TMS_NET_DATA] = "DMX512", [TMS_NET_DATA_INVERSE] = "inverted DMX512"},
    };
    const tms_traffic traffic = tms_traffic_of(survey, line);
    if (traffic.is_known) {
        return texts[traffic.bus][traffic.role];
    }
    return tms_traffic_runs_free(survey, line) ? "free-running clock" : "";
}
