/* Board files: each section is one tms_board_add() and one layout group. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/internal.h"
#include "api/layout/group.h"
#include "api/layout/ini_file.h"

typedef struct {
    tms_board *board;
    tms_error *error;
    const char *path;
    const tms_ini_entry *heading;
    const tms_ini_entry *keys;
    size_t key_count;
} section;

typedef struct {
    char text[4096];
} chip_text;

/* Puts the file and the line in front of the message that a failed call left. */
static tms_status fail_at(const section *s, const tms_ini_entry *entry, tms_status status) {
    return tms_fail(s->error, status == TMS_ERR_ARGUMENT ? TMS_ERR_INPUT : status, "%s:%u: %s",
                    s->path, (unsigned)entry->line, s->error->message);
}

static const char *key_of(const tms_ini_entry *entry) {
    static const tms_entry spellings[] = {{"color", "colour"}, {"chip", "type"}};
    for (size_t i = 0; i < sizeof spellings / sizeof spellings[0]; i++) {
        if (tms_same_name(entry->name, spellings[i].name)) {
            return spellings[i].text;
        }
    }
    return entry->name;
}

static const tms_ini_entry *find_key(const section *s, const char *key) {
    for (size_t i = 0; i < s->key_count; i++) {
        if (tms_same_name(key_of(&s->keys[i]), key)) {
            return &s->keys[i];
        }
    }
    return NULL;
}

static bool is_chip_key(const tms_ini_entry *entry) {
    return !tms_same_name(key_of(entry), "type") && !tms_group_has_key(key_of(entry));
}

static tms_status find_type(const section *s, const tms_type **type) {
    const tms_ini_entry *const entry = find_key(s, "type");
    *type = tms_type_find(entry != NULL ? entry->value : s->heading->name, s->error);
    if (*type != NULL) {
        return TMS_OK;
    }
    if (entry == NULL) {
        tms_suggestion suggestion = {.typed = s->heading->name};
        for (size_t i = 0; tms_type_at(i) != NULL; i++) {
            tms_suggest(&suggestion, tms_type_at(i)->name);
        }
        tms_fail(s->error, TMS_ERR_INPUT, "[%s] needs a line such as 'type = %s'.%s",
                 s->heading->name, tms_type_at(0)->name, suggestion.hint);
    }
    return fail_at(s, entry != NULL ? entry : s->heading, TMS_ERR_INPUT);
}

/* "3,3" is 3.3, but "3,300" could be either of two numbers. */
static bool has_decimal_comma(const char *value) {
    const char *const comma = value + strspn(value, "0123456789");
    if (comma == value || *comma != ',') {
        return false;
    }
    const size_t decimals = strspn(comma + 1, "0123456789");
    return decimals > 0 && decimals != 3 && strchr(comma + 1, ',') == NULL;
}

static tms_status check_chip_key(const tms_type *type, const tms_ini_entry *entry,
                                 tms_error *error) {
    tms_suggestion suggestion = {.typed = entry->name};
    bool is_known = false;
    for (size_t i = 0; tms_type_option(type, i) != NULL; i++) {
        is_known = is_known || tms_same_name(entry->name, tms_type_option(type, i)->name);
        tms_suggest(&suggestion, tms_type_option(type, i)->name);
    }
    for (size_t i = 0; tms_group_key_at(i) != NULL; i++) {
        tms_suggest(&suggestion, tms_group_key_at(i));
    }
    if (!is_known) {
        return tms_fail(error, TMS_ERR_INPUT, "the %s has no key '%s'.%s", type->title, entry->name,
                        suggestion.hint);
    }
    if (strchr(entry->value, ',') != NULL && !has_decimal_comma(entry->value)) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: '%s' has a comma. Give one value, with '.' as its decimal mark.",
                        entry->name, entry->value);
    }
    return TMS_OK;
}

static tms_status name_the_key(const tms_ini_entry *entry, tms_status status, tms_error *error) {
    return status == TMS_OK ? TMS_OK
                            : tms_fail(error, status, "%s: %s", entry->name, error->message);
}

static tms_status read_key(const section *s, const tms_ini_entry *entry, tms_group *group) {
    const char *const key = key_of(entry);
    const tms_ini_entry *const first = find_key(s, key);
    if (first != entry) {
        return tms_fail(s->error, TMS_ERR_INPUT, "'%s' is already set on line %u", entry->name,
                        (unsigned)first->line);
    }
    if (tms_group_has_key(key)) {
        return name_the_key(entry, tms_group_set(group, key, entry->value, s->error), s->error);
    }
    return is_chip_key(entry) ? check_chip_key(group->type, entry, s->error) : TMS_OK;
}

static void append_option(chip_text *chip, const char *key, const char *value) {
    const size_t used = strlen(chip->text);
    snprintf(chip->text + used, sizeof chip->text - used, "%c%s=%s",
             strchr(chip->text, ':') == NULL ? ':' : ',', key, value);
    char *const comma = strrchr(chip->text + used, ',');
    if (comma != NULL && comma > chip->text + used) {
        *comma = '.';
    }
}

/* The `--chip` text for the section's first `key_count` keys. */
static chip_text chip_text_of(const section *s, const tms_type *type, size_t key_count) {
    chip_text chip;
    snprintf(chip.text, sizeof chip.text, "%s", type->name);
    for (size_t i = 0; i < key_count; i++) {
        if (is_chip_key(&s->keys[i])) {
            append_option(&chip, s->keys[i].name, s->keys[i].value);
        }
    }
    return chip;
}

/* A heading names its chips, unless it says no more than their type or their usual name. */
static bool heading_is_name(const section *s) {
    const char *const name = s->heading->name;
    char usual[24];
    snprintf(usual, sizeof usual, "u%u", (unsigned)tms_chip_count(s->board) + 1);
    return find_key(s, "name") == NULL && tms_type_find(name, NULL) == NULL && name[0] != '\0' &&
           !tms_same_name(name, "chip") && !tms_same_name(name, usual);
}

/* The first key that a board refuses by itself and with those before it, else the heading. */
static const tms_ini_entry *refused_entry(const section *s, const tms_type *type) {
    const tms_ini_entry *refused = NULL;
    for (size_t count = 1; count <= s->key_count; count++) {
        tms_board *const trial = tms_board_new();
        const bool is_taken =
            trial == NULL || tms_board_add(trial, chip_text_of(s, type, count).text) == TMS_OK;
        tms_board_free(trial);
        if (is_taken) {
            refused = NULL;
        } else if (refused == NULL) {
            refused = &s->keys[count - 1];
        }
    }
    return refused != NULL ? refused : s->heading;
}

static tms_status add_chips(const section *s, tms_group *group) {
    chip_text chip = chip_text_of(s, group->type, s->key_count);
    if (heading_is_name(s)) {
        char name[sizeof s->heading->name];
        memcpy(name, s->heading->name, sizeof name);
        for (char *c = strpbrk(name, " ,"); c != NULL; c = strpbrk(c, " ,")) {
            *c = '_';
        }
        append_option(&chip, "name", name);
    }
    group->first_chip = tms_chip_count(s->board);
    const tms_status status = tms_board_add(s->board, chip.text);
    if (status != TMS_OK) {
        return fail_at(s, refused_entry(s, group->type), status);
    }
    group->chip_count = tms_chip_count(s->board) - group->first_chip;
    return TMS_OK;
}

/* How many digits there are is known only once the chips are counted. */
static tms_status check_colons(const section *s, const tms_group *group) {
    for (size_t i = 0; i < group->colons.count; i++) {
        if (group->colons.items[i] > tms_group_digit_count(group)) {
            tms_fail(s->error, TMS_ERR_INPUT, "colons: there is no digit %u; the last is %zu",
                     (unsigned)group->colons.items[i], tms_group_digit_count(group));
            return fail_at(s, find_key(s, "colons"), TMS_ERR_INPUT);
        }
    }
    return TMS_OK;
}

static tms_status load_section(const section *s) {
    if (!s->heading->is_heading) {
        tms_fail(s->error, TMS_ERR_INPUT,
                 "'%s' comes before any section. Start each chip with a line such as '[panel]'.",
                 s->heading->name);
        return fail_at(s, s->heading, TMS_ERR_INPUT);
    }
    tms_group group = {0};
    tms_status status = find_type(s, &group.type);
    if (group.type == NULL) {
        return status;
    }
    for (size_t i = 0; i < s->key_count; i++) {
        status = read_key(s, &s->keys[i], &group);
        if (status != TMS_OK) {
            return fail_at(s, &s->keys[i], status);
        }
    }
    const char *key = NULL;
    status = tms_group_check(&group, &key, s->error);
    if (status != TMS_OK) {
        const tms_ini_entry *const entry = find_key(s, key);
        return fail_at(s, entry, name_the_key(entry, status, s->error));
    }
    status = add_chips(s, &group);
    status = status == TMS_OK ? check_colons(s, &group) : status;
    return status == TMS_OK ? tms_layout_add(s->board, &group) : status;
}

tms_status tms_board_load(tms_board *board, const char *path) {
    tms_error *const error = tms_board_error_slot(board);
    const size_t first_chip = tms_chip_count(board);
    tms_ini_file file;
    tms_status status = tms_ini_read(path, &file, error);
    if (status == TMS_OK && file.count == 0) {
        status = tms_fail(error, TMS_ERR_INPUT,
                          "%s: no chips. Give each a section, such as '[panel]' followed by "
                          "'type = %s'.",
                          path, tms_type_at(0)->name);
    }
    for (size_t next = 0; status == TMS_OK && next < file.count;) {
        section s = {board, error, path, &file.entries[next], &file.entries[next + 1], 0};
        for (next++; next < file.count && !file.entries[next].is_heading; next++) {
            s.key_count++;
        }
        status = load_section(&s);
    }
    free(file.entries);
    return status == TMS_OK ? tms_layout_note_overlap(board, first_chip, path) : status;
}
