#include "protocols/stimulus/table/labels.h"

/* Parts "Time [s]" into "Time" and "s". Chinese and Japanese keyboards give full-width brackets. */
static tms_span split_bracket(tms_span heading, tms_span *inside) {
    static const char wide_open[] = "\xEF\xBC\x88";
    size_t open = tms_span_until(heading, "[(");
    if (tms_span_find(heading, wide_open, inside)) {
        open = (size_t)(inside->text - heading.text) - (sizeof wide_open - 1);
        inside->size = tms_span_until(*inside, "\xEF");
    } else {
        *inside = tms_span_from(heading, open);
    }
    *inside = tms_span_trim(*inside, "[]() ");
    return tms_span_trim((tms_span){heading.text, open}, " ");
}

/* Returns false for a word that has no place in the heading of a time column. */
static bool add_word(tms_time_label *label, tms_span word) {
    tms_label_rank rank = TMS_LABEL_IF_FIRST;
    const tms_tick unit = tms_tick_of_unit(word);
    if (tms_span_is(word, "time|times|timestamp|timestamps|elapsed|zeit|temps|tiempo|tempo")) {
        rank = TMS_LABEL_TIME;
        label->counts_samples = false;
    } else if (tms_span_is(word, "sample|samples|index|sequence|id|nr")) {
        label->counts_samples = true;
    } else if (unit.ps != 0) {
        label->unit = unit;
    } else if (!tms_span_is(word, "t|x|tick|ticks|cycle|cycles")) {
        return word.size == 0 || tms_span_is(word, "in|start|stamp|axis|number|no|#");
    }
    label->rank = rank > label->rank ? rank : label->rank;
    return true;
}

tms_time_label tms_time_label_of(tms_span heading) {
    enum { LONGEST = 60 };
    tms_time_label label = {0};
    if (heading.size > LONGEST || tms_span_until(heading, ",;\t") < heading.size) {
        return label;
    }
    tms_span inside;
    for (tms_span rest = split_bracket(heading, &inside); rest.size > 0;) {
        const size_t size = tms_span_until(rest, " _-/.");
        if (!add_word(&label, (tms_span){rest.text, size})) {
            label = (tms_time_label){0};
            break;
        }
        rest = tms_span_from(rest, size < rest.size ? size + 1 : size);
    }
    /* "(H)" after a signal's name means high, not hours. */
    const tms_tick unit = tms_tick_of_unit(inside);
    if (unit.ps != 0 && (unit.ps <= TMS_S(1) || label.rank == TMS_LABEL_TIME)) {
        label.unit = unit;
        label.rank = label.rank == TMS_LABEL_TIME ? TMS_LABEL_TIME : TMS_LABEL_BRACKETED;
    }
    label.counts_samples =
        label.unit.ps == 0 && (label.counts_samples || tms_span_is(inside, "sample|samples"));
    return label;
}

static double volts_of_unit(tms_span unit) {
    if (tms_span_is(unit, "v|v dc|volt|volts|voltage")) {
        return 1;
    }
    return tms_span_is(unit, "mv|mv dc|millivolt|millivolts") ? 1e-3 : 0;
}

double tms_label_volts(tms_span heading) {
    tms_span inside;
    const tms_span name = split_bracket(heading, &inside);
    if (inside.size > 0) {
        return volts_of_unit(inside);
    }
    /* The last word of "din_mv". */
    size_t start = name.size;
    while (start > 0 && name.text[start - 1] != '_') {
        start--;
    }
    return volts_of_unit(tms_span_from(name, start));
}

uint32_t tms_label_radix(tms_span heading) {
    tms_span inside;
    split_bracket(heading, &inside);
    return tms_span_is(inside, "hex")           ? 16
           : tms_span_is(inside, "dec|decimal") ? 10
           : tms_span_is(inside, "bin|binary")  ? 2
                                                : 0;
}

tms_span tms_label_name(tms_span heading) {
    tms_span inside;
    const tms_span name = split_bracket(heading, &inside);
    return name.size > 0 && volts_of_unit(inside) != 0 ? name : heading;
}
