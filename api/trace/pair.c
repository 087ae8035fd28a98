#include "api/trace/pair.h"

#include <math.h>
#include <stdarg.h>

void tms_differ(const tms_comparison *c, tms_ps time_ps, const char *format, ...) {
    /* A difference without a time, such as a missing chip, explains all the others. */
    const bool is_first =
        !c->first->is_found ||
        (c->first->time_ps != TMS_NEVER && (time_ps == TMS_NEVER || time_ps < c->first->time_ps));
    if (is_first) {
        c->first->is_found = true;
        c->first->time_ps = time_ps;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(c->first->text, sizeof c->first->text, format, arguments);
        va_end(arguments);
    }
}

tms_ps tms_distance(tms_ps a, tms_ps b) {
    return a > b ? a - b : b - a;
}

/* Currents are saved to the nanoamp, and rounding may differ between C libraries. */
bool tms_same_value(double a, double b) {
    return fabs(a - b) < 1.5e-6;
}

double tms_value_at(const tms_side *signal, tms_ps time_ps) {
    size_t low = 0;
    size_t high = signal->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (signal->changes[middle].time_ps <= time_ps) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0                   ? signal->changes[low - 1].value
           : signal->changes == NULL ? 0
                                     : TMS_WAVE_UNKNOWN;
}

tms_words tms_value_text(double value) {
    tms_words words = {"x"};
    if (value != TMS_WAVE_UNKNOWN) {
        snprintf(words.text, sizeof words.text, "%.9g", value);
    }
    return words;
}
