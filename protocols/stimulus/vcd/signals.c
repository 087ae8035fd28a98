#include "protocols/stimulus/vcd/signals.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { NAME_BLOCK_SIZE = 1 << 16 };

/* Names never move, and there may be a million of them. */
typedef struct tms_name_block {
    struct tms_name_block *older;
    size_t used;
    char text[NAME_BLOCK_SIZE];
} name_block;

static const char *keep_name(tms_signals *set, const char *name, const char *suffix) {
    const size_t size = strlen(name) + strlen(suffix) + 1;
    if (set->names == NULL || set->names->used + size > NAME_BLOCK_SIZE) {
        name_block *const block = size <= NAME_BLOCK_SIZE ? malloc(sizeof *block) : NULL;
        if (block == NULL) {
            return NULL;
        }
        block->older = set->names;
        block->used = 0;
        set->names = block;
    }
    char *const kept = set->names->text + set->names->used;
    snprintf(kept, size, "%s%s", name, suffix);
    set->names->used += size;
    set->names_size += size;
    return kept;
}

/* The slot that holds `id`, or the empty one where it belongs. */
static uint32_t *slot_of(const tms_signals *set, tms_token id) {
    uint64_t hash = 0;
    for (size_t i = 0; i < id.size; i++) {
        hash = (hash + id.text[i]) * UINT64_C(0x9E3779B97F4A7C15);
    }
    for (size_t i = (size_t)(hash >> 40);; i++) {
        uint32_t *const slot = &set->slots[i & (set->slot_count - 1)];
        /* NOLINTNEXTLINE(clang-analyzer-core.*): a slot in use names a signal that was set */
        if (*slot == 0 || (set->signals[*slot - 1].id_size == id.size &&
                           memcmp(set->signals[*slot - 1].id, id.text, id.size) == 0)) {
            return slot;
        }
    }
}

uint32_t tms_signals_look_up(const tms_signals *set, tms_token id) {
    return set->slot_count != 0 ? *slot_of(set, id) : 0;
}

static void enter_signal(tms_signals *set, size_t index) {
    const tms_token id = {(const uint8_t *)set->signals[index].id, set->signals[index].id_size};
    /* NOLINTNEXTLINE(clang-analyzer-core.*): realloc() has kept the signals that were set */
    *(id.size == 1 ? &set->by_character[*id.text] : slot_of(set, id)) = (uint32_t)index + 1;
}

static bool grow_signals(tms_signals *set) {
    const size_t capacity = set->signal_capacity == 0 ? 64 : 2 * set->signal_capacity;
    tms_signal *const signals = realloc(set->signals, capacity * sizeof *signals);
    if (signals == NULL) {
        return false;
    }
    set->signals = signals;
    uint32_t *const slots = calloc(2 * capacity, sizeof *slots);
    if (slots == NULL) {
        return false;
    }
    free(set->slots);
    set->slots = slots;
    set->slot_count = 2 * capacity;
    set->signal_capacity = capacity;
    for (size_t i = 0; i < set->signal_count; i++) {
        enter_signal(set, i);
    }
    return true;
}

static const tms_signal *signal_for(tms_signals *set, const tms_variable *variable) {
    const tms_token id = {(const uint8_t *)variable->id, strlen(variable->id)};
    const tms_signal *const known = tms_signals_find(set, id);
    if (known != NULL) {
        return known;
    }
    const char *const kept = keep_name(set, variable->id, "");
    if (kept == NULL || (set->signal_count == set->signal_capacity && !grow_signals(set))) {
        return NULL;
    }
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): there is room, so there is an array */
    set->signals[set->signal_count] = (tms_signal){.id = kept,
                                                   .id_size = id.size,
                                                   .first_channel = (uint32_t)set->channel_count,
                                                   .width = variable->width};
    enter_signal(set, set->signal_count);
    return &set->signals[set->signal_count++];
}

static tms_status add_channel(tms_signals *set, const tms_variable *variable,
                              const tms_signal *signal, uint32_t bit) {
    if (set->channel_count == TMS_VCD_CHANNELS_MAX) {
        return TMS_ERR_LIMIT;
    }
    if (set->channel_count == set->channel_capacity) {
        const size_t capacity = 2 * set->channel_capacity + 64;
        tms_channel *const channels = realloc(set->channels, capacity * sizeof *channels);
        if (channels == NULL) {
            return TMS_ERR_MEMORY;
        }
        set->channels = channels;
        set->channel_capacity = capacity;
    }
    char index[24] = "";
    if (variable->is_indexed) {
        snprintf(index, sizeof index, "[%" PRId64 "]",
                 variable->right + (int64_t)bit * variable->direction);
    }
    const char *const name = keep_name(set, variable->name, index);
    if (name == NULL) {
        return TMS_ERR_MEMORY;
    }
    set->channels[set->channel_count] =
        (tms_channel){.name = name,
                      .is_analogue = variable->is_real,
                      .alias_back = (uint32_t)set->channel_count - signal->first_channel - bit};
    set->channel_count++;
    return TMS_OK;
}

tms_status tms_signals_declare(tms_signals *set, const tms_variable *variable) {
    const tms_signal *const signal = signal_for(set, variable);
    tms_status status = signal != NULL ? TMS_OK : TMS_ERR_MEMORY;
    for (uint32_t bit = 0; status == TMS_OK; bit++) {
        if (set->signal_count > TMS_VCD_CHANNELS_MAX ||
            set->names_size > (size_t)TMS_VCD_NAMES_MAX_MIB << 20) {
            return TMS_ERR_LIMIT;
        }
        if (bit == variable->width || bit == signal->width) {
            break;
        }
        status = add_channel(set, variable, signal, bit);
    }
    return status;
}

void tms_signals_free(tms_signals *set) {
    while (set->names != NULL) {
        name_block *const older = set->names->older;
        free(set->names);
        set->names = older;
    }
    free(set->signals);
    free(set->channels);
    free(set->slots);
}
