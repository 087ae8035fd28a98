/* Making and freeing a board, and the texts that it keeps for its callers. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/board/state.h"

enum { REMARKS_MAX = 256 };

const char *tms_version(void) {
    return TMS_VERSION;
}

tms_board *tms_board_new(void) {
    tms_board *const board = calloc(1, sizeof *board);
    if (board == NULL) {
        return NULL;
    }
    board->stop_ps = board->watch_to_ps = TMS_NEVER;
    board->context = tms_arena_take(&board->arena, sizeof *board->context);
    board->findings = malloc(sizeof *board->findings); /* large, and filled before it is read */
    if (board->context == NULL || board->findings == NULL ||
        !tms_kernel_reserve(&board->kernel, TMS_BUSES_MAX)) {
        tms_board_free(board);
        return NULL;
    }
    board->context->audience = &board->audience;
    return board;
}

tms_board *tms_board_open(const char *chips, tms_error *error) {
    tms_board *const board = tms_board_new();
    if (board == NULL) {
        tms_fail(error, TMS_ERR_MEMORY, "out of memory");
        return NULL;
    }
    do {
        char chip[1024];
        chips += strspn(chips, " ");
        const size_t size = strcspn(chips, " ");
        snprintf(chip, sizeof chip, "%.*s", (int)(size < sizeof chip ? size : sizeof chip), chips);
        if (tms_board_add(board, chip) != TMS_OK) {
            tms_fail(error, TMS_ERR_ARGUMENT, "%s", board->error.message);
            tms_board_free(board);
            return NULL;
        }
        chips += size + strspn(chips + size, " ");
    } while (*chips != '\0');
    return board;
}

void tms_board_free(tms_board *board) {
    if (board == NULL) {
        return;
    }
    if (board->layout.release != NULL) {
        board->layout.release(board->layout.state);
    }
    for (size_t i = 0; i < board->chip_count; i++) {
        free(board->sockets[i]);
    }
    for (size_t i = 0; i < board->bus_count; i++) {
        free(board->buses[i].bus->devices);
    }
    for (size_t i = 0; i < board->file_count; i++) {
        free(board->files[i]);
    }
    for (size_t i = 0; i < board->remark_count; i++) {
        free((void *)board->remarks[i].text);
    }
    free(board->sockets);
    free(board->watched);
    free(board->files);
    free(board->remarks);
    free(board->findings);
    tms_kernel_free(&board->kernel);
    tms_arena_free(&board->arena);
    free(board);
}

const char *tms_board_error(const tms_board *board) {
    return board->error.message;
}

tms_error *tms_board_error_slot(tms_board *board) {
    return &board->error;
}

tms_attachment *tms_board_layout_slot(tms_board *board) {
    return &board->layout;
}

tms_status tms_board_out_of_memory(tms_board *board) {
    return tms_fail(&board->error, TMS_ERR_MEMORY, "out of memory");
}

static char *copy_text(const char *text) {
    const size_t size = strlen(text) + 1;
    char *const copy = malloc(size);
    return copy != NULL ? memcpy(copy, text, size) : NULL;
}

/* The board's own copy of a file name, or NULL when out of memory. */
static const char *keep_file(tms_board *board, const char *file) {
    for (size_t i = board->file_count; i-- > 0;) {
        if (strcmp(board->files[i], file) == 0) {
            return board->files[i];
        }
    }
    char **const files =
        tms_reserve(board->files, &board->file_capacity, board->file_count + 1, sizeof *files);
    if (files == NULL) {
        return NULL;
    }
    board->files = files;
    files[board->file_count] = copy_text(file);
    return files[board->file_count] != NULL ? files[board->file_count++] : NULL;
}

tms_status tms_set_origin(tms_board *board, const char *file, uint32_t line) {
    const tms_origin origin = {file != NULL ? keep_file(board, file) : NULL,
                               file != NULL ? line : 0};
    if (file != NULL && origin.file == NULL) {
        return tms_board_out_of_memory(board);
    }
    tms_board_act(board, &(tms_act){.kind = TMS_ACT_ORIGIN, .as.origin = origin});
    return TMS_OK;
}

tms_status tms_remark_add(tms_board *board, tms_severity severity, const char *format, ...) {
    tms_error remark;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark.message, sizeof remark.message, format, arguments);
    va_end(arguments);
    tms_make_printable(remark.message);
    for (size_t i = 0; i < board->remark_count; i++) {
        if (i + 1 == REMARKS_MAX || strcmp(board->remarks[i].text, remark.message) == 0) {
            return TMS_OK;
        }
    }
    tms_remark *const remarks = tms_reserve(board->remarks, &board->remark_capacity,
                                            board->remark_count + 1, sizeof *remarks);
    board->remarks = remarks != NULL ? remarks : board->remarks;
    const char *const text = remarks != NULL ? copy_text(remark.message) : NULL;
    if (text == NULL) {
        return tms_board_out_of_memory(board);
    }
    remarks[board->remark_count++] = (tms_remark){severity, text};
    return TMS_OK;
}

const tms_remark *tms_remarks(const tms_board *board, size_t *count) {
    *count = board->remark_count;
    return board->remarks;
}
