/* inih gives no line numbers, skips empty sections, joins indented lines and splits long ones. So
 * it is fed one tidied line at a time. */
#include "api/layout/ini_file.h"

#include "tmsim/text.h"

#ifdef TMS_HAVE_INIH

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/source.h"

/* inih's buffers hold a line of 197 bytes and a section name of 49. */
enum { FILE_BYTES_MAX = 16 << 20, LINE_BYTES_MAX = 190, NAME_BYTES_MAX = 48 };

static char *trimmed(char *text) {
    text += strspn(text, " ");
    size_t size = strlen(text);
    while (size > 0 && text[size - 1] == ' ') {
        text[--size] = '\0';
    }
    return text;
}

static bool is_colour(const char *text) {
    return strspn(text + 1, "0123456789abcdefABCDEF") == 6 && strchr(" ,\t", text[7]) != NULL;
}

/* Turns tabs and no-break spaces into spaces, and removes a comment and the outer spaces. */
static char *tidied(char *line) {
    char *out = line;
    char last_visible = '\0';
    for (const char *in = line; *in != '\0'; in++) {
        const bool is_no_break = in[0] == '\xC2' && in[1] == '\xA0';
        const bool starts_word = out == line || out[-1] == ' ';
        const bool is_value = last_visible == '=' || (last_visible != '\0' && is_colour(in));
        if (*in == ';' ? starts_word : *in == '#' && starts_word && !is_value) {
            break;
        }
        in += is_no_break ? 1 : 0;
        *out = *in;
        if (is_no_break || *in == '\t') {
            *out = ' ';
        } else if (*in != ' ') {
            last_visible = *in;
        }
        out++;
    }
    *out = '\0';
    return trimmed(line);
}

static void copy_unquoted(char *out, size_t size, const char *text) {
    const size_t length = strlen(text);
    const bool is_quoted =
        length >= 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0];
    snprintf(out, size, "%.*s", (int)(is_quoted ? length - 2 : length), text + (is_quoted ? 1 : 0));
    const char *const inner = trimmed(out);
    memmove(out, inner, strlen(inner) + 1);
}

static int on_key(void *user, const char *section, const char *name, const char *value) {
    tms_ini_entry *const entry = user;
    copy_unquoted(entry->name, sizeof entry->name, entry->is_heading ? section : name);
    copy_unquoted(entry->value, sizeof entry->value, value != NULL ? value : "");
    return 1;
}

static tms_status parse_line(const char *line, tms_ini_entry *entry, tms_error *error) {
    if (strlen(line) > LINE_BYTES_MAX) {
        return tms_fail(error, TMS_ERR_LIMIT, "the line is longer than %d bytes", LINE_BYTES_MAX);
    }
    entry->is_heading = line[0] == '[';
    /* inih tells of a section only along with a key. */
    char text[LINE_BYTES_MAX + 8];
    snprintf(text, sizeof text, "%s%s", line, entry->is_heading ? "\nkey=" : "");
    if (ini_parse_string(text, on_key, entry) != 0 ||
        (entry->is_heading && strchr(line, ']')[1] != '\0')) {
        return tms_fail(error, TMS_ERR_INPUT, "expected '[NAME]' or 'key = value', found '%s'",
                        line);
    }
    if (strlen(entry->name) > NAME_BYTES_MAX) {
        return tms_fail(error, TMS_ERR_LIMIT, "the name is longer than %d bytes", NAME_BYTES_MAX);
    }
    return TMS_OK;
}

static tms_status add_line(tms_ini_file *file, const char *line, uint32_t number,
                           tms_error *error) {
    if ((file->count & (file->count + 1)) == 0) {
        tms_ini_entry *const grown = realloc(file->entries, (2 * file->count + 1) * sizeof *grown);
        if (grown == NULL) {
            return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
        }
        file->entries = grown;
    }
    tms_ini_entry *const entry = &file->entries[file->count++];
    *entry = (tms_ini_entry){.line = number};
    return parse_line(line, entry, error);
}

tms_status tms_ini_read(const char *path, tms_ini_file *file, tms_error *error) {
    *file = (tms_ini_file){0};
    tms_source *const source = tms_source_open(path, error);
    if (source == NULL) {
        return TMS_ERR_IO;
    }
    char *text = NULL;
    tms_status status = tms_source_read_text(source, FILE_BYTES_MAX, &text, error);
    tms_source_close(source);
    char *next = text;
    for (uint32_t number = 1; status == TMS_OK && *next != '\0'; number++) {
        char *line = next;
        next += strcspn(next, "\n");
        if (*next != '\0') {
            *next++ = '\0';
        }
        line = tidied(line);
        /* Words above the first section are a title. */
        const bool is_title = file->count == 0 && strpbrk(line, "[=") == NULL;
        status = *line != '\0' && !is_title ? add_line(file, line, number, error) : TMS_OK;
        if (status != TMS_OK) {
            tms_fail(error, status, "%s:%u: %s", path, (unsigned)number, error->message);
        }
    }
    free(text);
    return status;
}

#else

tms_status tms_ini_read(const char *path, tms_ini_file *file, tms_error *error) {
    *file = (tms_ini_file){0};
    return tms_fail(error, TMS_ERR_UNSUPPORTED,
                    "%s: built without inih, which reads board files. Install libinih-dev and "
                    "build again, or use --chip.",
                    path);
}

#endif
