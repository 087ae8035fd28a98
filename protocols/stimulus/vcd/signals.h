/* The variables that a VCD declares: signals found by identifier, and a channel for each bit. */
#ifndef TMS_STIMULUS_VCD_SIGNALS_H
#define TMS_STIMULUS_VCD_SIGNALS_H

#include "protocols/stimulus/reader.h"
#include "protocols/stimulus/vcd/tokens.h"

enum { TMS_VCD_CHANNELS_MAX = 1 << 20, TMS_VCD_NAMES_MAX_MIB = 96 };

typedef struct {
    const char *id;
    size_t id_size;
    uint64_t taps;          /* the bits of a step that it feeds */
    uint32_t first_channel; /* its rightmost bit; the others follow */
    uint32_t width;         /* in channels; 0 for a string */
} tms_signal;

typedef struct {
    const char *id;
    const char *name; /* with scopes, without range */
    uint32_t width;
    bool is_real;
    bool is_indexed; /* its channels are name[n], with n from `right` on by `direction` */
    int64_t right;
    int32_t direction;
} tms_variable;

/* All zeros is an empty set. */
typedef struct {
    tms_signal *signals;
    size_t signal_count;
    tms_channel *channels;
    size_t channel_count;
    /* Places in `signals` plus one, or 0: by hash, and for the common one-character identifier. */
    uint32_t *slots;
    size_t slot_count;
    uint32_t by_character[256];
    size_t signal_capacity;
    size_t channel_capacity;
    struct tms_name_block *names;
    size_t names_size;
} tms_signals;

/* Returns TMS_OK, TMS_ERR_LIMIT or TMS_ERR_MEMORY. */
tms_status tms_signals_declare(tms_signals *set, const tms_variable *variable);
void tms_signals_free(tms_signals *set);
uint32_t tms_signals_look_up(const tms_signals *set, tms_token id);

static inline tms_signal *tms_signals_find(const tms_signals *set, tms_token id) {
    const uint32_t place =
        id.size == 1 ? set->by_character[*id.text] : tms_signals_look_up(set, id);
    return place != 0 ? &set->signals[place - 1] : NULL;
}

#endif
