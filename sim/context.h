/* What every receiver and chip on a board shares: the nets, the input's nature, the listeners. */
#ifndef TMS_SIM_CONTEXT_H
#define TMS_SIM_CONTEXT_H

#include "sim/nets.h"

enum { TMS_OBSERVERS_MAX = 8 };

/* Not part of a snapshot: going back in time does not change who listens. */
typedef struct {
    tms_observer observers[TMS_OBSERVERS_MAX];
    size_t count;
    bool hears_events;
    bool hears_host;
    tms_ps last_event_ps;
} tms_audience;

typedef struct {
    tms_nets nets;
    tms_origin origin;
    tms_ps resolution_ps; /* the input's sample period; 0 when exact */
    bool is_made_up;      /* the waveform came from decoded bytes, so its timing means nothing */
    tms_audience *audience;
} tms_context;

/* Who an event or a finding is about. */
typedef struct {
    tms_context *context;
    const tms_type *type;
    const char *name;
    size_t chip;
    size_t bus;
    bool is_muted; /* a trial decoding, whose events nobody must hear */
} tms_subject;

static inline bool tms_is_heard(const tms_subject *subject) {
    return subject->context->audience->hears_events && !subject->is_muted;
}

/* Fills in the bus, the chip and the origin, and tells the listeners. */
void tms_announce(const tms_subject *subject, tms_event event);
/* A MEANING event. */
void tms_say(const tms_subject *subject, tms_ps now_ps, const char *format, ...) TMS_PRINTF(3, 4);

static inline void tms_announce_begin(const tms_subject *subject, tms_ps now_ps, tms_ps start_ps) {
    if (tms_is_heard(subject)) {
        tms_announce(subject,
                     (tms_event){.kind = TMS_EVENT_BEGIN, .time_ps = now_ps, .start_ps = start_ps});
    }
}

static inline void tms_announce_end(const tms_subject *subject, tms_ps now_ps, tms_ps start_ps,
                                    const char *remark) {
    if (tms_is_heard(subject)) {
        tms_announce(subject, (tms_event){.kind = TMS_EVENT_END,
                                          .time_ps = now_ps,
                                          .start_ps = start_ps,
                                          .text = remark});
    }
}

typedef struct {
    tms_ps start_ps;
    uint32_t index;
    uint32_t value;
    uint8_t bits;
    bool acknowledged;
} tms_datum;

static inline void tms_announce_data(const tms_subject *subject, tms_ps now_ps, tms_datum datum) {
    if (tms_is_heard(subject)) {
        tms_announce(subject, (tms_event){.kind = TMS_EVENT_DATA,
                                          .time_ps = now_ps,
                                          .start_ps = datum.start_ps,
                                          .index = datum.index,
                                          .value = datum.value,
                                          .bits = datum.bits,
                                          .acknowledged = datum.acknowledged});
    }
}

#endif
