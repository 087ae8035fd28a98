#include "reproducer.h"

#include <inttypes.h>
#include <stdio.h>

static void write_nets(FILE *file, const tms_board *board, uint64_t before, uint64_t levels) {
    fputs("pin", file);
    for (size_t net = 0; net < tms_net_count(board); net++) {
        if (((before ^ levels) >> net & 1) != 0) {
            fprintf(file, " %s=%" PRIu64, tms_net_at(board, net)->name, levels >> net & 1);
        }
    }
}

static void write_setting(FILE *file, const tms_board *board, const input *heard) {
    const char *chip = heard->chip != TMS_NONE ? tms_chip_name(board, heard->chip) : "";
    if (heard->kind == INPUT_TEMP) {
        fprintf(file, "temp %s %g", chip, heard->value);
    } else if (heard->kind == INPUT_DAMAGE) {
        fprintf(file, "damage %s eeprom %g", chip, heard->value);
    } else {
        fputs("power cycle", file);
    }
}

bool reproducer_write(const char *path, const char *chip_lines, const recording *record) {
    FILE *file = fopen(path, "w");
    if (file == NULL) {
        return false;
    }
    fprintf(file, "%s\n", chip_lines);
    uint64_t levels = record->inputs[0].levels;
    for (const input *heard = record->inputs; heard < record->inputs + record->input_count;
         heard++) {
        if (heard->kind == INPUT_READING ||
            (heard->kind == INPUT_NETS && heard->levels == levels)) {
            continue;
        }
        fprintf(file, "wait until %" PRIu64 "ps; ", heard->time_ps);
        if (heard->kind == INPUT_NETS) {
            write_nets(file, record->board, levels, heard->levels);
            levels = heard->levels;
        } else {
            write_setting(file, record->board, heard);
        }
        fputc('\n', file);
    }
    return fclose(file) == 0;
}
