#include "protocols/stimulus/table/lines.h"

#include <inttypes.h>
#include <string.h>

/* The offset of the next CR or LF, or the window's size. */
static size_t find_line_end(const tms_window *window, size_t offset) {
    const char *const text = (const char *)window->data;
    for (;; offset++) {
        offset += strcspn(text + offset, "\r\n");
        if (offset >= window->size) {
            return window->size;
        }
        if (text[offset] != '\0') {
            return offset;
        }
    }
}

/* A CR at the window's end may yet be followed by an LF. */
static bool is_whole_line(const tms_window *window, size_t end) {
    return window->is_last || end + 1 < window->size ||
           (end < window->size && window->data[end] == '\n');
}

static tms_status refill(tms_lines *lines, tms_error *error) {
    const size_t left = lines->window.size - lines->offset;
    if (left >= TMS_WINDOW_MAX) {
        return tms_fail(error, TMS_ERR_LIMIT,
                        "%s:%" PRIu64 ": the line is longer than the limit of %d KiB",
                        tms_source_name(lines->source), lines->number + 1, TMS_WINDOW_MAX / 1024);
    }
    tms_source_consume(lines->source, lines->offset);
    lines->offset = 0;
    return tms_source_peek(lines->source, left * 2 + 1, &lines->window, error);
}

tms_status tms_lines_next(tms_lines *lines, tms_error *error) {
    const tms_window *const window = &lines->window;
    size_t end = lines->offset < window->size ? find_line_end(window, lines->offset) : window->size;
    lines->line = (tms_span){NULL, 0};
    while (!is_whole_line(window, end)) {
        if (lines->source == NULL) {
            return TMS_OK;
        }
        const tms_status status = refill(lines, error);
        if (status != TMS_OK) {
            return status;
        }
        end = find_line_end(window, 0);
    }
    if (lines->offset < window->size) {
        const char *const text = (const char *)window->data;
        lines->line = (tms_span){text + lines->offset, end - lines->offset};
        lines->number++;
        lines->is_unended = end == window->size;
        const bool is_pair = text[end] == '\r' && text[end + 1] == '\n';
        lines->offset = lines->is_unended ? end : end + (is_pair ? 2 : 1);
    }
    return TMS_OK;
}

uint64_t tms_lines_skip_copies(tms_lines *lines) {
    const char *const line = lines->line.text;
    const char *const next = (const char *)lines->window.data + lines->offset;
    const size_t period = (size_t)(next - line);
    const size_t left = lines->window.size - lines->offset;
    /* The copies last as long as the text equals itself one line back. */
    size_t same = 0;
    while (same + sizeof(uint64_t) <= left &&
           memcmp(next + same, line + same, sizeof(uint64_t)) == 0) {
        same += sizeof(uint64_t);
    }
    while (same < left && next[same] == line[same]) {
        same++;
    }
    /* The byte after a CR decides where its line ends, so that byte must match too. */
    same -= same > 0 && next[-1] == '\r' ? 1 : 0;
    const size_t copies = same / period;
    lines->offset += copies * period;
    lines->number += copies;
    return copies;
}

static bool is_padding(char c, char separator) {
    return c == ' ' || (c == '\t' && separator != '\t');
}

static const char *skip_padding(const char *p, const char *end, char separator) {
    while (p < end && is_padding(*p, separator)) {
        p++;
    }
    return p;
}

/* Where the cell that includes `p` ends. Blanks do not part a name from its "[unit]". */
static const char *find_separator(const char *p, const char *end, char separator) {
    for (; p < end; p++) {
        if (separator != ' ' ? *p == separator
                             : is_padding(*p, ' ') && (p + 1 == end || !strchr("[(", p[1]))) {
            break;
        }
    }
    return p;
}

/* The quote that closes the one at `p`, or NULL. A doubled quote does not. */
static const char *find_closing_quote(const char *p, const char *end) {
    for (p++; p < end; p++) {
        if (*p == '"' && (p + 1 == end || p[1] != '"')) {
            return p;
        }
        p += *p == '"' ? 1 : 0;
    }
    return NULL;
}

/* Returns the separator after the cell, or `end`. */
static const char *read_cell(const char *p, const char *end, char separator, tms_span *cell) {
    p = skip_padding(p, end, separator);
    const char *const quote = p < end && *p == '"' ? find_closing_quote(p, end) : NULL;
    const char *const after = find_separator(quote != NULL ? quote : p, end, separator);
    const char *last = after;
    while (last > p && is_padding(last[-1], separator)) {
        last--;
    }
    *cell = (tms_span){p, (size_t)(last - p)};
    if (quote != NULL && quote + 1 == last) {
        *cell = tms_span_trim((tms_span){p + 1, cell->size - 2}, " \t");
    }
    return after;
}

void tms_row_split(tms_row *row, tms_span line, tms_row_style style) {
    const char *const end = line.text + line.size;
    size_t column = 0;
    row->count = 0;
    for (const char *p = line.text; p < end && row->count <= TMS_COLUMNS_MAX; p += p < end) {
        tms_span cell;
        p = read_cell(p, end, style.separator, &cell);
        if (style.skipped_cells > 0) {
            style.skipped_cells--;
            continue;
        }
        row->cells[column] = cell;
        row->count = cell.size > 0 ? column + 1 : row->count;
        column += column < TMS_COLUMNS_MAX ? 1 : 0;
    }
}

size_t tms_row_find(const tms_row *row, const char *choices) {
    for (size_t column = 0; column < row->count; column++) {
        if (tms_span_is(row->cells[column], choices)) {
            return column;
        }
    }
    return TMS_NONE;
}
