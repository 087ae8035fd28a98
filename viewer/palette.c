/* Colours are counted in bins of six bits a primary. The palette then takes, again and again, the
 * bin that it serves worst. */
#include "viewer/palette.h"

#include <math.h>
#include <stdlib.h>

enum { BIN_COUNT = 1 << 18 };

typedef struct {
    uint64_t sums[3];
    uint64_t count;
    uint8_t entry; /* the nearest colour, from 1; 0 until it is needed */
} bin;

typedef struct {
    colour ink;
    float weight;
    float miss; /* the distance to the nearest colour chosen */
} candidate;

struct palette {
    bin bins[BIN_COUNT];
    candidate candidates[BIN_COUNT];
    colour inks[PALETTE_SIZE_MAX];
    uint16_t count;
};

palette *palette_new(void) {
    return calloc(1, sizeof(palette));
}

void palette_free(palette *self) {
    free(self);
}

static int32_t primary_of(colour ink, uint32_t primary) {
    return (int32_t)(ink >> (16 - 8 * primary) & 0xFF);
}

static bin *bin_of(palette *self, colour ink) {
    return &self->bins[(ink >> 6 & 0x3F000) | (ink >> 4 & 0xFC0) | (ink >> 2 & 0x3F)];
}

static float distance(colour a, colour b) {
    int32_t sum = 0;
    for (uint32_t primary = 0; primary < 3; primary++) {
        const int32_t apart = primary_of(a, primary) - primary_of(b, primary);
        sum += apart * apart;
    }
    return (float)sum;
}

void palette_learn(palette *self, const canvas *picture) {
    for (size_t i = 0; i < (size_t)picture->width * (size_t)picture->height; i++) {
        bin *const home = bin_of(self, picture->pixels[i]);
        for (uint32_t primary = 0; primary < 3; primary++) {
            home->sums[primary] += (uint64_t)primary_of(picture->pixels[i], primary);
        }
        home->count++;
    }
}

static size_t list_candidates(palette *self) {
    size_t count = 0;
    for (const bin *one = self->bins; one < self->bins + BIN_COUNT; one++) {
        if (one->count > 0) {
            colour mean = 0;
            for (uint32_t primary = 0; primary < 3; primary++) {
                mean = mean << 8 | (colour)((one->sums[primary] + one->count / 2) / one->count);
            }
            /* The root gives a few small LEDs a say against a large background. */
            self->candidates[count++] = (candidate){mean, sqrtf((float)one->count), 1e6F};
        }
    }
    return count;
}

uint16_t palette_choose(palette *self, uint8_t rgb[3 * PALETTE_SIZE_MAX]) {
    const size_t count = list_candidates(self);
    for (; self->count < PALETTE_SIZE_MAX && self->count < count; self->count++) {
        const candidate *worst = self->candidates;
        for (const candidate *one = worst; one < self->candidates + count; one++) {
            worst = one->weight * one->miss > worst->weight * worst->miss ? one : worst;
        }
        self->inks[self->count] = worst->ink;
        for (candidate *one = self->candidates; one < self->candidates + count; one++) {
            one->miss = fminf(one->miss, distance(one->ink, worst->ink));
        }
        for (uint32_t primary = 0; primary < 3; primary++) {
            rgb[3 * self->count + primary] = (uint8_t)primary_of(worst->ink, primary);
        }
    }
    return self->count;
}

static uint8_t nearest(const palette *self, colour ink) {
    uint8_t best = 0;
    for (uint16_t i = 1; i < self->count; i++) {
        best = distance(ink, self->inks[i]) < distance(ink, self->inks[best]) ? (uint8_t)i : best;
    }
    return best;
}

void palette_map(palette *self, const canvas *picture, uint8_t *indices) {
    for (size_t i = 0; i < (size_t)picture->width * (size_t)picture->height; i++) {
        bin *const home = bin_of(self, picture->pixels[i]);
        if (home->entry == 0) {
            home->entry = (uint8_t)(nearest(self, picture->pixels[i]) + 1);
        }
        indices[i] = (uint8_t)(home->entry - 1);
    }
}
