/* Every view is a choice of one interval for each lamp. A single replay passes the ends of all
 * the intervals in order and reads the board's light meters at each. */
#include "viewer/light.h"

#include <math.h>
#include <stdlib.h>

/* The eye blends what changes faster than about 100 times a second. */
static const double eye_ps = 1e10;

/* Neighbouring lamps of one chip that share an interval. */
typedef struct {
    size_t first_lamp;
    size_t lamp_count;
    tms_ps from_ps;
    tms_ps to_ps;
    double full_ma_ps; /* the most charge that one of their LEDs could take in it */
} patch;

typedef struct {
    tms_ps time_ps;
    const patch *part;
} reading;

typedef struct {
    double linear[3];
} light;

struct light_meter {
    run *source;
    double decoded[256]; /* sRGB to linear */
    lamp_look *looks;
    light *lights;
    patch *patches;
    size_t patch_count;
    reading *readings;
};

const char *view_name(view_kind view) {
    static const char *const names[VIEW_COUNT] = {"Eye", "Slot", "Camera"};
    return names[view];
}

light_meter *light_meter_new(run *source) {
    light_meter *const self = calloc(1, sizeof *self);
    if (self == NULL) {
        return NULL;
    }
    self->source = source;
    for (size_t code = 0; code < 256; code++) {
        const double value = (double)code / 255;
        self->decoded[code] = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
    }
    self->looks = calloc(source->lamp_count, sizeof *self->looks);
    self->lights = calloc(source->lamp_count, sizeof *self->lights);
    self->patches = calloc(source->lamp_count, sizeof *self->patches);
    self->readings = calloc(2 * source->lamp_count, sizeof *self->readings);
    if (self->looks == NULL || self->lights == NULL || self->patches == NULL ||
        self->readings == NULL) {
        light_meter_free(self);
        return NULL;
    }
    return self;
}

void light_meter_free(light_meter *self) {
    if (self != NULL) {
        free(self->looks);
        free(self->lights);
        free(self->patches);
        free(self->readings);
        free(self);
    }
}

/* `depth` is how far down the panel the lamp is, from 0 to 1. */
static patch interval_of(const shutter *camera, const tms_chip_state *state, tms_ps time_ps,
                         double speed, double depth) {
    if (camera->view == VIEW_SLOT) {
        return (patch){.from_ps = state->slot_start_ps, .to_ps = state->slot_end_ps};
    }
    if (camera->view == VIEW_CAMERA) {
        const tms_ps from_ps = time_ps + (tms_ps)(depth * (double)camera->readout_ps);
        return (patch){.from_ps = from_ps, .to_ps = from_ps + camera->exposure_ps};
    }
    const double frames = fmax(1, floor(eye_ps * fmin(speed, 1) / (double)state->frame_ps));
    const tms_ps length_ps = (tms_ps)frames * state->frame_ps;
    const tms_ps from_ps = time_ps > length_ps ? time_ps - length_ps : 0;
    return (patch){.from_ps = from_ps, .to_ps = from_ps + length_ps};
}

/* An LED at the highest level gives one pulse in each frame. */
static double full_charge(const tms_chip_state *state, tms_ps length_ps) {
    const double pulse_ps = state->duty_max * (double)state->frame_ps;
    const tms_ps frames = length_ps / state->frame_ps;
    const double rest_ps = (double)(length_ps % state->frame_ps);
    return ((double)frames * pulse_ps + fmin(rest_ps, pulse_ps)) * state->drive_max_ma;
}

static bool is_in_row(const lamp *one, const tms_type *type, uint32_t row) {
    for (size_t i = 0; i < one->count && type->rows > 1; i++) {
        if (one->places[i].led / type->columns == row) {
            return true;
        }
    }
    return false;
}

static void plan(light_meter *self, const shutter *camera, tms_ps time_ps, double speed) {
    run *const source = self->source;
    tms_chip_state state = {0};
    self->patch_count = 0;
    for (size_t i = 0; i < source->lamp_count; i++) {
        const tms_place *const place = source->lamps[i].places;
        const bool is_new_chip = i == 0 || place->chip != source->lamps[i - 1].places->chip;
        if (is_new_chip) {
            state = run_state_at(source, place->chip, time_ps);
        }
        const double depth = (place->y - source->extent.y) / (source->extent.height + 1);
        patch part = interval_of(camera, &state, time_ps, speed, depth);
        if (is_new_chip || part.from_ps != self->patches[self->patch_count - 1].from_ps) {
            part.first_lamp = i;
            part.full_ma_ps = full_charge(&state, part.to_ps - part.from_ps);
            self->patches[self->patch_count++] = part;
        }
        self->patches[self->patch_count - 1].lamp_count++;
        self->lights[i] = (light){{0, 0, 0}};
        self->looks[i].is_scanned =
            camera->view == VIEW_SLOT &&
            is_in_row(&source->lamps[i], tms_chip_type(source->board, place->chip), state.row);
    }
}

static int by_time(const void *a, const void *b) {
    const tms_ps first_ps = ((const reading *)a)->time_ps;
    const tms_ps second_ps = ((const reading *)b)->time_ps;
    return (first_ps > second_ps) - (first_ps < second_ps);
}

/* The meters count up, so the light in an interval is its last reading less its first. */
static void take_reading(light_meter *self, reading taken) {
    const patch *const part = taken.part;
    const lamp *const lamps = self->source->lamps;
    tms_light meters[TMS_LEDS_MAX];
    tms_light_read(self->source->board, lamps[part->first_lamp].places->chip, meters);
    const double sign = taken.time_ps == part->from_ps ? -1 : 1;
    for (size_t i = part->first_lamp; i < part->first_lamp + part->lamp_count; i++) {
        for (size_t n = 0; n < lamps[i].count && part->full_ma_ps > 0; n++) {
            const tms_place *const place = &lamps[i].places[n];
            const double share = sign * meters[place->led].charge_ma_ps / part->full_ma_ps;
            for (size_t primary = 0; primary < 3; primary++) {
                self->lights[i].linear[primary] += share * self->decoded[place->rgb[primary]];
            }
        }
    }
}

static void expose(light_meter *self) {
    const size_t count = self->patch_count;
    for (size_t i = 0; i < count; i++) {
        self->readings[i] = (reading){self->patches[i].from_ps, &self->patches[i]};
        self->readings[count + i] = (reading){self->patches[i].to_ps, &self->patches[i]};
    }
    qsort(self->readings, 2 * count, sizeof(reading), by_time);
    const tms_ps start_ps = self->readings[0].time_ps;
    run_seek(self->source, start_ps);
    tms_light_start(self->source->board);
    for (size_t i = 1; i < 2 * count; i++) {
        const reading next = self->readings[i];
        if (next.time_ps != self->readings[i - 1].time_ps) {
            tms_timeline_play(self->source->timeline, next.time_ps);
        }
        if (next.time_ps != start_ps) {
            take_reading(self, next);
        }
    }
}

/* Light beyond the screen's range is scaled down as a whole, which keeps its hue. */
static colour encoded(light given, double gain) {
    const double peak = fmax(given.linear[0], fmax(given.linear[1], given.linear[2]));
    const double factor = peak * gain > 1 ? 1 / peak : gain;
    colour ink = 0;
    for (size_t primary = 0; primary < 3; primary++) {
        const float linear = (float)fmax(given.linear[primary] * factor, 0);
        const float value =
            linear <= 0.0031308F ? 12.92F * linear : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
        ink = ink << 8 | (uint32_t)lroundf(value * 255);
    }
    return ink;
}

const lamp_look *light_measure(light_meter *self, const shutter *camera, tms_ps time_ps,
                               double speed) {
    plan(self, camera, time_ps, speed);
    expose(self);
    for (size_t i = 0; i < self->source->lamp_count; i++) {
        self->looks[i].ink = encoded(self->lights[i], camera->gain);
    }
    return self->looks;
}
