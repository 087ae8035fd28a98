/* A capture's description as JSON. */
#include "tmsim/capture.h"
#include "tmsim/text.h"

#ifdef TMS_HAVE_JANSSON

#include <jansson.h>

static const char *unless_empty(const char *text) {
    return *text != '\0' ? text : NULL;
}

static json_t *figure(bool is_known, double value) {
    if (!is_known) {
        return json_null();
    }
    const json_int_t whole = (json_int_t)value;
    return (double)whole == value ? json_integer(whole) : json_real(value);
}

tms_status tms_capture_info_write_json(const tms_capture_info *info, FILE *out, tms_error *error) {
    json_t *const channels = json_array();
    bool is_whole = true;
    for (size_t i = 0; is_whole && i < info->channel_count; i++) {
        const tms_channel_info *const channel = &info->channels[i];
        is_whole =
            json_array_append_new(channels, json_pack("{ss sI ss? sb}", "name", channel->name,
                                                      "edges", (json_int_t)channel->edges,
                                                      "traffic", unless_empty(channel->traffic),
                                                      "analogue", channel->is_analogue)) == 0;
    }
    json_t *const root = json_pack(
        "{si ss so so sb ss? so}", "format", 1, "file_format", info->format, "length_ns",
        figure(info->length_ps != TMS_NEVER, (double)info->length_ps / 1000), "sample_rate_hz",
        figure(info->sample_rate_hz > 0, info->sample_rate_hz), "rate_inferred",
        info->is_rate_inferred, "warning", unless_empty(info->warning), "channels", channels);
    tms_status status = TMS_OK;
    if (root == NULL || !is_whole) {
        status = tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    } else if (json_dumpf(root, out, JSON_INDENT(1) | JSON_REAL_PRECISION(15)) != 0 ||
               fputc('\n', out) == EOF) {
        status = tms_fail(error, TMS_ERR_IO, "cannot write the description");
    }
    json_decref(root);
    return status;
}

#else

tms_status tms_capture_info_write_json(const tms_capture_info *info, FILE *out, tms_error *error) {
    (void)info;
    (void)out;
    return tms_fail(error, TMS_ERR_UNSUPPORTED,
                    "tmsim was built without Jansson, which --json needs (libjansson-dev)");
}

#endif
