#include "protocols/stimulus/binary/recording.h"

#ifdef TMS_HAVE_ZIP

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocols/stimulus/binary/changes.h"
#include "tmsim/text.h"

enum { KEYS_MAX = 2048 };

/* The descriptions are GLib key files. An INI library would misread them: their keys may be
 * indented, their values have backslash escapes, and ';' starts no comment. */
typedef struct {
    tms_recording *recording;
    tms_archive *archive;
    const char *member;
    tms_error *error;
    tms_entry keys[KEYS_MAX];
    size_t key_count;
} description;

static tms_status refuse(const description *self, const char *key, const char *cause) {
    return tms_fail(self->error, TMS_ERR_INPUT, "%s: in the archive's %s, '%.40s' %s",
                    tms_archive_name(self->archive), self->member, key, cause);
}

static char *trimmed(char *text) {
    text += strspn(text, " \t");
    size_t size = strlen(text);
    while (size > 0 && strchr(" \t", text[size - 1]) != NULL) {
        text[--size] = '\0';
    }
    return text;
}

static char *unescaped(char *text) {
    char *out = text;
    for (const char *in = text; *in != '\0'; in++) {
        const bool is_escape = *in == '\\' && in[1] != '\0' && strchr("stnr\\", in[1]) != NULL;
        in += is_escape ? 1 : 0;
        *out++ = (char)(is_escape && *in != '\\' ? ' ' : *in);
    }
    *out = '\0';
    return text;
}

static tms_status read_text(description *self) {
    tms_member *const member = tms_member_open(self->archive, self->member, self->error);
    tms_status status = member != NULL ? TMS_OK : TMS_ERR_INPUT;
    uint8_t *const text = (uint8_t *)self->recording->description;
    for (size_t size = 0, count = 1; status == TMS_OK && count > 0; size += count) {
        count = TMS_DESCRIPTION_MAX - size;
        status = count > 0 ? tms_member_read(member, text + size, &count, self->error)
                           : tms_fail(self->error, TMS_ERR_LIMIT,
                                      "%s: the archive's %s is larger than the limit of %d KiB",
                                      tms_archive_name(self->archive), self->member,
                                      TMS_DESCRIPTION_MAX / 1024);
    }
    tms_member_close(member);
    return status;
}

static tms_status read_keys(description *self) {
    const tms_status status = read_text(self);
    for (char *next = self->recording->description; status == TMS_OK && *next != '\0';) {
        char *line = next;
        next += strcspn(next, "\r\n");
        if (*next != '\0') {
            *next++ = '\0';
        }
        line = trimmed(line);
        char *const equals = strchr(line, '=');
        if (tms_same_name(line, "[device 2]")) {
            return refuse(self, line, "is a second analyser. Save each one's capture by itself.");
        }
        if (equals == NULL || *line == '#') {
            continue;
        }
        *equals = '\0';
        if (self->key_count == KEYS_MAX) {
            return refuse(self, line, "is one key too many");
        }
        self->keys[self->key_count++] = (tms_entry){trimmed(line), unescaped(trimmed(equals + 1))};
    }
    return status;
}

static const char *value_of(const description *self, const char *key, const char *otherwise) {
    for (size_t i = 0; i < self->key_count; i++) {
        if (tms_same_name(self->keys[i].name, key)) {
            return self->keys[i].text;
        }
    }
    return otherwise;
}

static bool read_count(const char *text, uint64_t *count) {
    char *end = NULL;
    *count = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && *end == '\0';
}

/* Whether a key is `stem` and a number, such as "probe3". */
static bool is_numbered(const char *key, const char *stem, uint64_t *number) {
    return strncmp(key, stem, strlen(stem)) == 0 && read_count(key + strlen(stem), number);
}

/* Puts a channel in `track`, which may be that of an earlier one. */
static tms_status add_channel(description *self, const tms_entry *key, const tms_track *track,
                              uint64_t bit) {
    tms_recording *const recording = self->recording;
    if (recording->channel_count == TMS_PROBES_MAX) {
        return refuse(self, key->name, "is one channel more than the limit of 256");
    }
    if (bit >= 8 * track->unit) {
        return refuse(self, key->name, "is a channel that the samples have no bit for");
    }
    size_t index = 0;
    while (index < recording->track_count &&
           strcmp(recording->tracks[index].name, track->name) != 0) {
        index++;
    }
    if (index == recording->track_count) {
        recording->tracks[recording->track_count++] = *track;
    } else if (recording->tracks[index].kind != track->kind) {
        return refuse(self, key->name, "names samples of another kind");
    }
    recording->places[recording->channel_count].track = index;
    recording->places[recording->channel_count].bit = (size_t)bit;
    recording->channels[recording->channel_count++] =
        (tms_channel){.name = key->text[0] != '\0' ? key->text : key->name,
                      .is_analogue = track->kind == TMS_SAMPLES_FLOATS};
    return TMS_OK;
}

/* One member of that name, or else numbered ones: the version number does not tell which. */
static tms_status name_words(const description *self, const char *name, const char *usual_unit,
                             tms_track *track) {
    uint64_t unit = 0;
    uint64_t size = 0;
    if (!read_count(value_of(self, "unitsize", usual_unit), &unit) || unit < 1 ||
        unit > TMS_BLOCK_SIZE) {
        return refuse(self, "unitsize", "must be from 1 to 64");
    }
    name = value_of(self, "capturefile", name);
    *track = (tms_track){.kind = TMS_SAMPLES_WORDS, .unit = (size_t)unit, .first_number = 1};
    track->is_numbered = !tms_archive_has(self->archive, name, &size);
    snprintf(track->name, sizeof track->name, "%s%s", name, track->is_numbered ? "-" : "");
    return TMS_OK;
}

static tms_status read_sigrok(description *self) {
    tms_status status = TMS_OK;
    self->recording->dialect = "sigrok session";
    for (size_t i = 0; status == TMS_OK && i < self->key_count; i++) {
        const tms_entry *const key = &self->keys[i];
        tms_track track = {TMS_SAMPLES_FLOATS, sizeof(float), .is_numbered = true,
                           .first_number = 1};
        uint64_t number = 0;
        if (is_numbered(key->name, "probe", &number)) {
            status = name_words(self, "logic-1", "", &track);
            /* Some analysers list more channels than they were set to sample. */
            if (status == TMS_OK && number <= 8 * track.unit) {
                status = add_channel(self, key, &track, number - 1);
            }
        } else if (is_numbered(key->name, "analog", &number)) {
            snprintf(track.name, sizeof track.name, "analog-1-%s-", key->name + strlen("analog"));
            status = add_channel(self, key, &track, 0);
        }
    }
    return status;
}

static tms_status read_dsview(description *self) {
    tms_status status = TMS_OK;
    uint64_t size = 0;
    const bool has_words = tms_archive_has(self->archive, "data", &size);
    self->recording->dialect = "DSView session";
    if (strcmp(value_of(self, "device mode", "0"), "0") != 0) {
        return refuse(self, "device mode", "is not the logic analyser. Export the capture as CSV.");
    }
    const char *const total = value_of(self, "total samples", NULL);
    if (total != NULL && !read_count(total, &self->recording->sample_count)) {
        return refuse(self, "total samples", "is not a number");
    }
    for (size_t i = 0; status == TMS_OK && i < self->key_count; i++) {
        const tms_entry *const key = &self->keys[i];
        tms_track track = {TMS_SAMPLES_BITS, 1, .is_numbered = true};
        uint64_t number = 0;
        if (is_numbered(key->name, "probe", &number)) {
            snprintf(track.name, sizeof track.name, "L-%s/", key->name + strlen("probe"));
            status = has_words ? name_words(self, "data", "2", &track) : TMS_OK;
            status =
                status == TMS_OK ? add_channel(self, key, &track, has_words ? number : 0) : status;
        }
    }
    return status;
}

tms_status tms_recording_read(tms_recording *recording, tms_archive *archive, tms_error *error) {
    uint64_t size = 0;
    const bool is_sigrok = tms_archive_has(archive, "metadata", &size);
    if (!is_sigrok && !tms_archive_has(archive, "header", &size)) {
        return tms_fail(
            error, TMS_ERR_INPUT,
            tms_archive_has(archive, "meta.json", &size)
                ? "%s: this is a Saleae session, whose format is not public. In Logic "
                  "2, choose File, Export Data, then CSV or Binary."
                : "%s: this zip archive is no capture: it is neither a sigrok .sr nor a "
                  "DSView .dsl. If it holds one, unpack it.",
            tms_archive_name(archive));
    }
    description self = {recording, archive, is_sigrok ? "metadata" : "header", .error = error};
    recording->sample_count = UINT64_MAX;
    tms_status status = read_keys(&self);
    if (status == TMS_OK) {
        status = is_sigrok ? read_sigrok(&self) : read_dsview(&self);
    }
    if (status != TMS_OK) {
        return status;
    }
    const char *const rate = value_of(&self, "samplerate", "0");
    double number = 0;
    const bool is_unstated = tms_parse_number(rate, &number) != NULL && number == 0;
    if (!is_unstated && (tms_parse_rate(rate, &recording->sample_rate_hz, NULL) != TMS_OK ||
                         recording->sample_rate_hz < 1)) {
        return refuse(&self, "samplerate", "is not a rate from 1 Hz to 1 THz");
    }
    return recording->channel_count > 0
               ? TMS_OK
               : refuse(&self, "probe1", "is missing: there are no channels");
}

#endif
