#include "sim/context.h"

#include <stdarg.h>
#include <stdio.h>

#include "sim/kernel.h"

void tms_announce(const tms_subject *subject, tms_event event) {
    tms_audience *const audience = subject->context->audience;
    const bool is_about_chip = event.kind == TMS_EVENT_MEANING || event.kind == TMS_EVENT_FAULT;
    /* A receiver may judge an edge only after seeing later ones. */
    event.time_ps = tms_later(event.time_ps, audience->last_event_ps);
    audience->last_event_ps = event.time_ps;
    event.start_ps = is_about_chip ? event.time_ps : event.start_ps;
    event.bus = subject->bus;
    event.chip = is_about_chip ? subject->chip : TMS_NONE;
    event.text = event.text != NULL ? event.text : "";
    event.origin = subject->context->origin;
    for (size_t i = 0; i < audience->count; i++) {
        if (audience->observers[i].on_event != NULL) {
            audience->observers[i].on_event(audience->observers[i].user, &event);
        }
    }
}

void tms_say(const tms_subject *subject, tms_ps now_ps, const char *format, ...) {
    if (!tms_is_heard(subject)) {
        return;
    }
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tms_announce(subject, (tms_event){.kind = TMS_EVENT_MEANING, .time_ps = now_ps, .text = text});
}
