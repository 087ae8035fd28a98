/* tmsim explain */
#include <string.h>

#include "cli/cli.h"

enum { PART_COUNT = 3 };

typedef struct {
    const char *title;
    const char *text;
} part;

static part part_of(const tms_rule *rule, size_t index) {
    const part parts[PART_COUNT] = {
        {"Limit", rule->limit}, {"Usual causes", rule->causes}, {"Fix", rule->fix}};
    return parts[index];
}

static void print_list(const tms_terminal *terminal) {
    for (size_t i = 0; tms_rule_at(i) != NULL; i++) {
        const tms_rule *const rule = tms_rule_at(i);
        uint32_t column = tms_terminal_print(terminal, TMS_STYLE_PLAIN, "%-23s ", rule->name);
        column += tms_terminal_print(terminal, tms_severity_style(rule->severity), "%-8s",
                                     tms_severity_name(rule->severity));
        tms_terminal_wrap(terminal, column, column, rule->summary);
    }
    puts("\n'tmsim explain RULE' gives a rule's limit, usual causes and fix.");
}

static void print_rule(const tms_terminal *terminal, const tms_rule *rule) {
    const uint32_t column =
        tms_terminal_print(terminal, tms_severity_style(rule->severity),
                           "%s[%s]: ", tms_severity_name(rule->severity), rule->name);
    tms_terminal_wrap(terminal, column, 2, rule->summary);
    for (size_t i = 0; i < PART_COUNT; i++) {
        tms_terminal_print(terminal, TMS_STYLE_BOLD, "\n%s\n", part_of(rule, i).title);
        fputs("  ", stdout);
        tms_terminal_wrap(terminal, 2, 2, part_of(rule, i).text);
    }
    printf("\nTo pass in spite of it: --allow %s\n", rule->name);
}

static void print_escaped(const char *text) {
    for (; *text != '\0'; text++) {
        if (strchr("\\*_<|[", *text) != NULL) {
            putchar('\\');
        }
        putchar(*text);
    }
}

static void print_markdown_rule(const tms_rule *rule) {
    printf("\n## %s\n\n**%s**: ", rule->name, tms_severity_name(rule->severity));
    print_escaped(rule->summary);
    puts("\n");
    for (size_t i = 0; i < PART_COUNT; i++) {
        printf("- **%s:** ", part_of(rule, i).title);
        print_escaped(part_of(rule, i).text);
        putchar('\n');
    }
}

static void print_markdown(void) {
    puts("# Rules\n\n"
         "Every finding names one of these rules. An error gives exit status 1, and so does a\n"
         "warning under `--strict`; `--allow RULE` lets either pass. The severity listed is the\n"
         "worst that the rule reports. This page is the output of `tmsim explain --markdown`.\n\n"
         "| Rule | Severity | When |\n|---|---|---|");
    for (size_t i = 0; tms_rule_at(i) != NULL; i++) {
        const tms_rule *const rule = tms_rule_at(i);
        const int family = (int)strcspn(rule->name, ".");
        printf("| [`%s`](#%.*s%s) | %s | ", rule->name, family, rule->name, rule->name + family + 1,
               tms_severity_name(rule->severity));
        print_escaped(rule->summary);
        puts(" |");
    }
    for (size_t i = 0; tms_rule_at(i) != NULL; i++) {
        print_markdown_rule(tms_rule_at(i));
    }
}

int cli_explain(int argc, char **argv) {
    static const tms_option options[] = {{"--markdown", NULL, "Print it as Markdown."}, {0}};
    static const tms_help help = {
        .usage = "explain [RULE] [--markdown]",
        .description = "Lists the rules that findings name. With RULE, gives the datasheet's "
                       "limit, the usual causes and the fix.",
        .options = {options},
        .examples = "tmsim explain\ntmsim explain i2c.low-short",
    };
    if (cli_answer_help(&help, argc, argv)) {
        return CLI_PASSED;
    }
    const char *name = NULL;
    bool wants_markdown = false;
    if (!cli_take_name(options, argc, argv, &name, &wants_markdown)) {
        return CLI_CANNOT_RUN;
    }
    tms_error error;
    const tms_rule *const rule = name != NULL ? tms_rule_find(name, &error) : NULL;
    if (name != NULL && rule == NULL) {
        return cli_fail("%s", error.message);
    }
    const tms_terminal terminal = tms_terminal_of(stdout);
    if (wants_markdown && rule != NULL) {
        print_markdown_rule(rule);
    } else if (wants_markdown) {
        print_markdown();
    } else if (rule != NULL) {
        print_rule(&terminal, rule);
    } else {
        print_list(&terminal);
    }
    return CLI_PASSED;
}
