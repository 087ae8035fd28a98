#include "wiring.h"

#include <inttypes.h>
#include <string.h>

/* A message that is built piece by piece, and cut if it must be. */
typedef struct {
    char text[1024];
} phrase;

static void add(phrase *to, const char *separator, const char *format, ...) TMS_PRINTF(3, 4);

static void add(phrase *to, const char *separator, const char *format, ...) {
    char piece[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    const size_t used = strlen(to->text);
    snprintf(to->text + used, sizeof to->text - used, "%s%s", used > 0 ? separator : "", piece);
}

static tms_status unknown_pin(const ports *pins, const char *option, const char *name,
                              tms_error *error) {
    const mcu *part = &pins->cpu->part;
    phrase letters = {""};
    for (size_t i = 0; i < PORTS_MAX; i++) {
        if (pins->each[i].io != NULL) {
            add(&letters, ", ", "%c", pins->each[i].io->name);
        }
    }
    return tms_fail(error, TMS_ERR_ARGUMENT,
                    "--pin %s: the %s has no pin '%s'. Write a port (%s) and a bit, as in PB0%s.",
                    option, part->name, name, letters.text,
                    part->family->arduino_digital != NULL ? ", or an Arduino name, as in D2" : "");
}

/* The session has checked that `option` is "PIN=NAME". */
static tms_status take_option(wiring *plan, const ports *pins, tms_board *board, const char *option,
                              tms_error *error) {
    const char *name = strchr(option, '=') + 1;
    char net_name[128];
    snprintf(net_name, sizeof net_name, "%.*s", (int)(name - 1 - option), option);
    size_t net = 0;
    if (tms_net_find(board, net_name, &net) != TMS_OK) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--pin %s: %s", option, tms_board_error(board));
    }
    const pin_id pin = mcu_parse_pin(&pins->cpu->part, name);
    if (!ports_has(pins, pin)) {
        return unknown_pin(pins, option, name, error);
    }
    if (plan->pins[net] != NO_PIN && plan->pins[net] != pin) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "--pin %s: %s is already wired to %s.", option,
                        tms_net_at(board, net)->name, mcu_pin_name(plan->pins[net]).text);
    }
    plan->pins[net] = pin;
    return TMS_OK;
}

static phrase pins_that_moved(const ports *pins) {
    phrase list = {""};
    for (size_t pin = 0; pin < PINS_MAX; pin++) {
        const pin_activity *activity = &pins->activity[pin];
        if (activity->edges > 1) {
            add(&list, ", ", "%s with %" PRIu64 " edges%s",
                mcu_pin_label(&pins->cpu->part, (pin_id)pin).text, activity->edges,
                activity->sent & SENT_SERIAL ? " from a USART"
                : activity->sent & SENT_TWI  ? " from the TWI"
                                             : "");
        }
    }
    phrase sentence = {"No pin moved"};
    if (list.text[0] != '\0') {
        snprintf(sentence.text, sizeof sentence.text, "These pins moved: %s", list.text);
    }
    return sentence;
}

/* An option for each net that lacks a pin, with the busiest pins as the example. */
static phrase options_to_add(const wiring *plan, const ports *pins, const tms_board *board) {
    uint64_t edges[PINS_MAX + 1] = {0};
    for (size_t pin = 0; pin < PINS_MAX; pin++) {
        edges[pin] = is_busy(&pins->activity[pin]) ? pins->activity[pin].edges : 0;
        edges[pin] = memchr(plan->pins, (int)pin, sizeof plan->pins) == NULL ? edges[pin] : 0;
    }
    phrase options = {""};
    for (size_t net = 0; net < tms_net_count(board); net++) {
        if (!wiring_lacks(plan, board, net)) {
            continue;
        }
        size_t busiest = PINS_MAX;
        for (size_t pin = 0; pin < PINS_MAX; pin++) {
            busiest = edges[pin] > edges[busiest] ? pin : busiest;
        }
        edges[busiest] = 0;
        add(&options, " ", "--pin %s=%s", tms_net_at(board, net)->name,
            mcu_pin_name((pin_id)(busiest < PINS_MAX ? busiest : mcu_pin("B0") + net % 8)).text);
    }
    return options;
}

static void remark_on_choice(const wiring *given, const wiring *plan, const mcu *part,
                             tms_board *board) {
    phrase chosen = {""};
    for (size_t net = 0; net < tms_net_count(board); net++) {
        if (plan->pins[net] != given->pins[net]) {
            add(&chosen, ", ", "%s for %s", mcu_pin_label(part, plan->pins[net]).text,
                tms_net_at(board, net)->name);
        }
    }
    if (chosen.text[0] != '\0') {
        tms_remark_add(board, TMS_NOTE, "From the firmware's traffic, took %s.", chosen.text);
    }
}

/* Runs the firmware until two looks in a row are sure of the same pins, or to the end. */
static guess_result watch_traffic(machine *trial, wiring *plan, const tms_board *board,
                                  tms_ps until_ps) {
    const wiring given = *plan;
    guess_result result = GUESS_NO_TRAFFIC;
    for (tms_ps time_ps = 0; time_ps < until_ps && trial->cpu.crash[0] == '\0';) {
        const wiring before = *plan;
        const bool was_sure = result == GUESS_SURE;
        time_ps += TMS_MS(5) + time_ps / 16;
        machine_run(trial, time_ps < until_ps ? time_ps : until_ps);
        *plan = given;
        result = wiring_guess(plan, &trial->pins, board);
        if (was_sure && result == GUESS_SURE && memcmp(&before, plan, sizeof before) == 0) {
            break;
        }
    }
    return result;
}

/* A trial on a second machine, so that the real run has its wires from the first cycle. */
static tms_status complete(wiring *plan, const machine_setup *setup, tms_board *board,
                           tms_ps until_ps, tms_error *error) {
    machine *trial = machine_new(setup, NULL, error);
    if (trial == NULL) {
        return TMS_ERR_MEMORY;
    }
    const wiring given = *plan;
    const guess_result result = watch_traffic(trial, plan, board, until_ps);
    const phrase moved = pins_that_moved(&trial->pins);
    const phrase options = options_to_add(plan, &trial->pins, board);
    machine_free(trial);
    if (result == GUESS_AMBIGUOUS) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "%s: cannot tell which pins drive the board. %s.\nAdd, for example: %s",
                        setup->image->path, moved.text, options.text);
    }
    remark_on_choice(&given, plan, &setup->part, board);
    if (result == GUESS_NO_TRAFFIC) {
        tms_remark_add(board, TMS_WARNING,
                       "In %s the firmware sent nothing that suits the bus. %s. Try a later "
                       "--until, or name the pins, as in %s.",
                       tms_time_text(until_ps).text, moved.text, options.text);
    }
    return TMS_OK;
}

tms_status wiring_connect(machine *avr, const machine_setup *setup, tms_board *board,
                          const tms_capture_options *options, tms_ps until_ps, tms_error *error) {
    wiring plan;
    memset(plan.pins, NO_PIN, sizeof plan.pins);
    tms_status status = TMS_OK;
    for (size_t i = 0; i < options->pin_count && status == TMS_OK; i++) {
        status = take_option(&plan, &avr->pins, board, options->pins[i], error);
    }
    bool is_complete = true;
    for (size_t net = 0; net < tms_net_count(board); net++) {
        is_complete = is_complete && !wiring_lacks(&plan, board, net);
    }
    if (status == TMS_OK && !is_complete) {
        status = complete(&plan, setup, board, until_ps, error);
    }
    for (size_t net = 0; net < tms_net_count(board) && status == TMS_OK; net++) {
        if (plan.pins[net] != NO_PIN) {
            ports_wire(&avr->pins, plan.pins[net], board, net);
        }
    }
    return status;
}

void wiring_review(const machine *avr, tms_board *board) {
    bool is_wired = false;
    bool has_stray_traffic = false;
    for (size_t pin = 0; pin < PINS_MAX; pin++) {
        const pin_activity *activity = &avr->pins.activity[pin];
        const bool carries_bus =
            is_busy(activity) || (activity->sent & (SENT_TWI | SENT_FAST_SERIAL));
        is_wired |= ports_is_wired(&avr->pins, (pin_id)pin);
        has_stray_traffic |= carries_bus && !ports_is_wired(&avr->pins, (pin_id)pin);
    }
    if (is_wired && has_stray_traffic && tms_has_finding(board, "chip.dark")) {
        tms_remark_add(board, TMS_NOTE,
                       "Some traffic was on pins that lead to no chip; see --pin. %s.",
                       pins_that_moved(&avr->pins).text);
    }
}
