/* The rules, and the findings of a whole board. */
#include "api/board/state.h"
#include "protocols/rules.h"

enum { RULE_COUNT = (int)TMS_BUS_RULE_COUNT + (int)TMS_CHIP_RULE_COUNT };

_Static_assert(RULE_COUNT <= 64, "allowed_rules has one bit for each rule");

const tms_rule *tms_rule_at(size_t index) {
    if (index < TMS_BUS_RULE_COUNT) {
        return &tms_bus_rules[index];
    }
    return index < RULE_COUNT ? &tms_chip_rules[index - TMS_BUS_RULE_COUNT] : NULL;
}

const tms_rule *tms_rule_find(const char *name, tms_error *error) {
    for (size_t i = 0; i < RULE_COUNT; i++) {
        if (tms_same_name(tms_rule_at(i)->name, name)) {
            return tms_rule_at(i);
        }
    }
    tms_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < RULE_COUNT; i++) {
        tms_suggest(&suggestion, tms_rule_at(i)->name);
    }
    tms_fail(error, TMS_ERR_ARGUMENT, "unknown rule '%.60s'.%s `tmsim explain` lists the rules.",
             name, suggestion.hint);
    return NULL;
}

const char *tms_severity_name(tms_severity severity) {
    return severity == TMS_ERROR ? "error" : severity == TMS_WARNING ? "warning" : "note";
}

static uint64_t rule_bit(const tms_rule *rule) {
    size_t index = 0;
    while (tms_rule_at(index) != rule) {
        index++;
    }
    return UINT64_C(1) << index;
}

tms_status tms_allow(tms_board *board, const char *rule) {
    const tms_rule *const found = tms_rule_find(rule, &board->error);
    if (found == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    board->allowed_rules |= rule_bit(found);
    return TMS_OK;
}

static const tms_finding_list *conclude(tms_board *board) {
    tms_finding_list *const list = board->findings;
    const tms_ps now_ps = board->kernel.now_ps;
    bool is_garbled[TMS_BUSES_MAX] = {false};
    list->count = list->margin_count = 0;
    for (size_t i = 0; i < board->bus_count; i++) {
        const tms_bus *const bus = board->buses[i].bus;
        is_garbled[i] = bus->protocol->conclude(bus, now_ps, list);
    }
    for (size_t i = 0; i < board->chip_count; i++) {
        tms_chip_conclude(tms_board_chip(board, i), now_ps, !is_garbled[tms_chip_bus(board, i)],
                          list);
    }
    tms_findings_finish(list);
    for (size_t i = 0; i < list->count; i++) {
        list->items[i].allowed = (board->allowed_rules & rule_bit(list->items[i].rule)) != 0;
    }
    return list;
}

const tms_finding *tms_findings(tms_board *board, size_t *count) {
    const tms_finding_list *const list = conclude(board);
    *count = list->count;
    return list->items;
}

const tms_margin *tms_margins(tms_board *board, size_t *count) {
    const tms_finding_list *const list = conclude(board);
    *count = list->margin_count;
    return list->margins;
}

size_t tms_finding_count(tms_board *board, tms_severity at_least) {
    const tms_finding_list *const list = conclude(board);
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        count += list->items[i].severity >= at_least && !list->items[i].allowed ? 1 : 0;
    }
    return count;
}

bool tms_has_finding(tms_board *board, const char *rule) {
    const tms_finding_list *const list = conclude(board);
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].severity > TMS_NOTE && tms_same_name(list->items[i].rule->name, rule)) {
            return true;
        }
    }
    return false;
}
