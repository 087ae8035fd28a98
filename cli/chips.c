/* tmsim chips */
#include <inttypes.h>
#include <string.h>

#include "cli/cli.h"

enum { TEXT_COLUMN = 18 };

static void print_entry(const tms_terminal *terminal, const char *name, const char *text) {
    tms_terminal_entry(terminal, TMS_STYLE_PLAIN, name, TEXT_COLUMN, text);
}

static void print_pin_group(const tms_terminal *terminal, const tms_pin *pins, size_t count) {
    static const char *const roles[] = {
        [TMS_PIN_INPUT] = "input",
        [TMS_PIN_ROW] = "LED rows",
        [TMS_PIN_COLUMN] = "LED outputs",
        [TMS_PIN_LINK] = "to the next chip",
    };
    char names[80] = "";
    for (size_t i = 0; i < count; i++) {
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i > 0 ? " " : "", pins[i].name);
    }
    if (count > 3) {
        snprintf(names, sizeof names, "%s-%s", pins[0].name, pins[count - 1].name);
    }
    const bool drives_leds = pins->role == TMS_PIN_ROW || pins->role == TMS_PIN_COLUMN;
    const char *const drive = pins->active_low ? ", sinking: 0 when on" : ", sourcing: 1 when on";
    char text[80];
    snprintf(text, sizeof text, "%s%s", roles[pins->role], drives_leds ? drive : "");
    print_entry(terminal, names, text);
}

static void print_pins(const tms_terminal *terminal, const tms_type *type) {
    for (size_t first = 0, end = 0; first < type->pin_count; first = end) {
        while (end < type->pin_count && type->pins[end].role == type->pins[first].role) {
            end++;
        }
        print_pin_group(terminal, &type->pins[first], end - first);
    }
}

static int print_registers(const tms_terminal *terminal, const tms_type *type) {
    tms_error error;
    tms_board *const board = tms_board_open(type->name, &error);
    if (board == NULL) {
        return cli_fail("%s", error.message);
    }
    tms_register registers[TMS_REGISTERS_MAX];
    const size_t count = tms_registers(board, 0, registers);
    for (size_t i = 0; i < count; i++) {
        char text[100];
        snprintf(text, sizeof text, "%" PRIu32 "%s%s", registers[i].value,
                 registers[i].meaning[0] != '\0' ? ": " : "", registers[i].meaning);
        print_entry(terminal, registers[i].name, text);
    }
    tms_board_free(board);
    return CLI_PASSED;
}

static int print_type(const tms_terminal *terminal, const tms_type *type) {
    const uint32_t column = tms_terminal_print(terminal, TMS_STYLE_BOLD, "%s: ", type->title);
    tms_terminal_wrap(terminal, column, 2, type->summary);
    if (type->i2c_address != 0) {
        printf("I2C address 0x%02X, which is 0x%02X on the wire.\n", type->i2c_address,
               type->i2c_address << 1);
    }
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\nPins\n");
    print_pins(terminal, type);
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\nOptions, as in --chip %s:KEY=VALUE,...\n",
                       type->name);
    for (size_t i = 0; tms_type_option(type, i) != NULL; i++) {
        print_entry(terminal, tms_type_option(type, i)->name, tms_type_option(type, i)->text);
    }
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\nCommands and data\n");
    for (size_t i = 0; i < type->command_count; i++) {
        print_entry(terminal, type->commands[i].name, type->commands[i].text);
    }
    tms_terminal_print(terminal, TMS_STYLE_BOLD, "\nRegisters at power-on\n");
    return print_registers(terminal, type);
}

int cli_chips(int argc, char **argv) {
    static const tms_option no_options[] = {{0}};
    static const tms_help help = {
        .usage = "chips [TYPE]",
        .description = "Lists the chips. With TYPE, gives that chip's pins, its --chip options, "
                       "its commands and its registers.",
        .examples = "tmsim chips\ntmsim chips tm2665",
    };
    if (cli_answer_help(&help, argc, argv)) {
        return CLI_PASSED;
    }
    const char *name = NULL;
    if (!cli_take_name(no_options, argc, argv, &name, NULL)) {
        return CLI_CANNOT_RUN;
    }
    const tms_terminal terminal = tms_terminal_of(stdout);
    if (name != NULL) {
        tms_error error;
        const tms_type *const type = tms_type_find(name, &error);
        return type != NULL ? print_type(&terminal, type) : cli_fail("%s", error.message);
    }
    for (size_t i = 0; tms_type_at(i) != NULL; i++) {
        const uint32_t column =
            tms_terminal_print(&terminal, TMS_STYLE_BOLD, "%-10s", tms_type_at(i)->name);
        tms_terminal_wrap(&terminal, column, column, tms_type_at(i)->summary);
    }
    puts("\n'tmsim chips TYPE' gives a chip's pins, options and registers.");
    return CLI_PASSED;
}
