/* Reading and listing a table of options. */
#include "tmsim/options.h"

#include <string.h>

#include "tmsim/text.h"

enum { HELP_COLUMN = 26 };

static tms_status unknown_option(const tms_option *table, const char *const *other_names,
                                 const char *name, tms_error *error) {
    /* The dashes are left out of the comparison, or every short name would be near every other. */
    tms_suggestion nearest = {.typed = name + strspn(name, "-")};
    tms_suggestion shown = {.typed = name};
    for (; table->name != NULL || (other_names != NULL && *other_names != NULL);) {
        const char *const candidate = table->name != NULL ? table++->name : *other_names++;
        const tms_suggestion before = nearest;
        tms_suggest(&nearest, candidate + strspn(candidate, "-"));
        if (strcmp(before.hint, nearest.hint) != 0) {
            shown = (tms_suggestion){.typed = candidate};
            tms_suggest(&shown, candidate);
        }
    }
    return tms_fail(error, TMS_ERR_ARGUMENT, "unknown option '%s'.%s", name,
                    shown.hint[0] != '\0' ? shown.hint : " --help lists the options.");
}

tms_status tms_option_take(const tms_option *table, const char *const *other_names, int argc,
                           char *const *argv, int *index, tms_option_match *match,
                           tms_error *error) {
    const char *const argument = argv[*index];
    const char *const equals = strchr(argument, '=');
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    const tms_option *option = table;
    while (option->name != NULL && strcmp(option->name, name) != 0) {
        option++;
    }
    if (option->name == NULL) {
        return unknown_option(table, other_names, name, error);
    }
    if (option->value == NULL && equals != NULL) {
        return tms_fail(error, TMS_ERR_ARGUMENT, "%s takes no value", name);
    }
    *match = (tms_option_match){.row = (size_t)(option - table), .value = ""};
    ++*index;
    if (option->value == NULL) {
        return TMS_OK;
    }
    if (equals != NULL) {
        match->value = equals + 1;
    } else if (*index < argc && strncmp(argv[*index], "--", 2) != 0) {
        match->value = argv[(*index)++];
    }
    if (*match->value == '\0') {
        return tms_fail(error, TMS_ERR_ARGUMENT, "%s needs a value: %s %s", name, name,
                        option->value);
    }
    return TMS_OK;
}

void tms_options_print(const tms_option *table, const tms_terminal *terminal) {
    for (; table->name != NULL; table++) {
        char name[80];
        snprintf(name, sizeof name, "%s %s", table->name, table->value != NULL ? table->value : "");
        tms_terminal_entry(terminal, TMS_STYLE_BOLD, name, HELP_COLUMN, table->help);
    }
}

void tms_help_print(const tms_help *help, FILE *out) {
    const tms_terminal terminal = tms_terminal_of(out);
    tms_terminal_print(&terminal, TMS_STYLE_BOLD, "Usage:");
    fprintf(out, " tmsim %s\n\n", help->usage);
    tms_terminal_wrap(&terminal, 0, 0, help->description);
    if (help->options[0] != NULL || help->options[1] != NULL) {
        tms_terminal_print(&terminal, TMS_STYLE_BOLD, "\nOptions:\n");
    }
    for (size_t i = 0; i < 2; i++) {
        if (help->options[i] != NULL) {
            tms_options_print(help->options[i], &terminal);
        }
    }
    tms_terminal_print(&terminal, TMS_STYLE_BOLD, "\nExamples:\n");
    for (const char *line = help->examples; *line != '\0'; line += strspn(line, "\n")) {
        const size_t size = strcspn(line, "\n");
        fprintf(out, "  %.*s\n", (int)size, line);
        line += size;
    }
}
