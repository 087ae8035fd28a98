#include "api/board/spec.h"

#include <string.h>

enum { SPEC_SIZE = 1000, NAME_CHARS_MAX = 32 };

static const tms_key count_option = {
    .entry = {"count", "how many: a chain, or nodes on a bus (default 1)"},
    .kind = TMS_KEY_WHOLE,
    .usual = 1,
    .least = 1,
    .most = TMS_CHIPS_MAX};
static const tms_entry name_key = {"name", "its name in reports (default u1, u2, ...)"};
static const tms_entry bus_key = {"bus", "a name that puts it on a bus of its own"};

const tms_type *tms_type_at(size_t index) {
    const tms_model *const model = tms_model_at(index);
    return model != NULL ? &model->type : NULL;
}

const tms_type *tms_type_find(const char *name, tms_error *error) {
    tms_suggestion suggestion = {.typed = name};
    char all[200] = "";
    const tms_type *type = NULL;
    for (size_t i = 0; (type = tms_type_at(i)) != NULL; i++) {
        if (tms_same_name(type->name, name)) {
            return type;
        }
        tms_suggest(&suggestion, type->name);
        tms_list_name(all, sizeof all, type->name);
    }
    tms_fail(error, TMS_ERR_ARGUMENT, "unknown chip '%.60s'.%s The chips are %s.", name,
             suggestion.hint, all);
    return NULL;
}

const tms_entry *tms_type_option(const tms_type *type, size_t index) {
    const tms_entry *const own[] = {&count_option.entry, &name_key, &bus_key};
    if (index < TMS_COUNT(own)) {
        return own[index];
    }
    const tms_key *const option = tms_model_option((const tms_model *)type, index - TMS_COUNT(own));
    return option != NULL ? &option->entry : NULL;
}

static char *trim(char *text) {
    text += strspn(text, " \t");
    for (size_t size = strlen(text); size > 0 && strchr(" \t", text[size - 1]) != NULL; size--) {
        text[size - 1] = '\0';
    }
    return text;
}

/* Names go into VCD scopes and dotted paths, so they are kept to identifiers. */
static tms_status take_name(const char *key, const char *value, char *name, tms_error *error) {
    const size_t size = strlen(value);
    const char *const allowed = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";
    if (size == 0 || size > NAME_CHARS_MAX || strspn(value, allowed) != size) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "'%.60s' cannot be a %s: use up to %d letters, digits, '_' and '-'", value,
                        key, NAME_CHARS_MAX);
    }
    memcpy(name, value, size + 1);
    return TMS_OK;
}

static tms_status refuse_key(const tms_type *type, const char *key, const char *value,
                             tms_error *error) {
    if (type->i2c_address != 0 && tms_same_name(key, "address")) {
        const tms_key fixed = {.entry = {"address", "a number"},
                               .kind = TMS_KEY_WHOLE,
                               .least = type->i2c_address,
                               .most = type->i2c_address};
        double address = 0;
        if (tms_key_parse(&fixed, value, &address, NULL) == TMS_OK) {
            return TMS_OK;
        }
        return tms_fail(
            error, TMS_ERR_ARGUMENT,
            "the %s's address is fixed at 0x%02X. For several with different data, give "
            "each a bus of its own with bus=NAME.",
            type->title, type->i2c_address);
    }
    tms_suggestion suggestion = {.typed = key};
    char all[200] = "";
    const tms_entry *entry = NULL;
    for (size_t i = 0; (entry = tms_type_option(type, i)) != NULL; i++) {
        tms_suggest(&suggestion, entry->name);
        tms_list_name(all, sizeof all, entry->name);
    }
    return tms_fail(error, TMS_ERR_ARGUMENT, "the %s has no option '%.60s'.%s Its options are %s.",
                    type->title, key, suggestion.hint, all);
}

static tms_status take_option(tms_chip_spec *spec, char *text, tms_error *error) {
    char *const equals = strchr(text, '=');
    if (equals == NULL) {
        return tms_fail(error, TMS_ERR_ARGUMENT,
                        "'%.60s' needs a value: write options as key=value, such as count=4, with "
                        "a point in decimals",
                        text);
    }
    *equals = '\0';
    const char *const key = trim(text);
    const char *const value = trim(equals + 1);
    if (tms_same_name(key, count_option.entry.name)) {
        double count = 0;
        const tms_status status = tms_key_parse(&count_option, value, &count, error);
        spec->count = status == TMS_OK ? (size_t)count : 0;
        return status;
    }
    if (tms_same_name(key, name_key.name)) {
        return take_name("name", value, spec->name, error);
    }
    if (tms_same_name(key, bus_key.name)) {
        return take_name("bus name", value, spec->bus, error);
    }
    const tms_key *option = NULL;
    for (size_t i = 0; (option = tms_model_option(spec->model, i)) != NULL; i++) {
        if (tms_same_name(key, option->entry.name)) {
            return tms_key_parse(option, value, &spec->values[i], error);
        }
    }
    return refuse_key(&spec->model->type, key, value, error);
}

tms_status tms_chip_spec_parse(const char *text, tms_chip_spec *spec, tms_error *error) {
    char copy[SPEC_SIZE];
    if (strlen(text) >= sizeof copy) {
        return tms_fail(error, TMS_ERR_LIMIT, "a chip's options may take at most %d characters",
                        SPEC_SIZE - 1);
    }
    memcpy(copy, text, strlen(text) + 1);
    char *rest = copy + strcspn(copy, ":,");
    bool has_more = *rest != '\0';
    *rest = '\0';
    *spec =
        (tms_chip_spec){.model = (const tms_model *)tms_type_find(trim(copy), error), .count = 1};
    if (spec->model == NULL) {
        return TMS_ERR_ARGUMENT;
    }
    const tms_key *option = NULL;
    for (size_t i = 0; (option = tms_model_option(spec->model, i)) != NULL; i++) {
        spec->values[i] = option->usual;
    }
    tms_status status = TMS_OK;
    while (has_more && status == TMS_OK) {
        char *const item = rest + 1;
        rest = item + strcspn(item, ",");
        has_more = *rest != '\0';
        *rest = '\0';
        status = *trim(item) != '\0' ? take_option(spec, trim(item), error) : TMS_OK;
    }
    return status;
}
