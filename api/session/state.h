/* What a session holds. */
#ifndef TMS_SESSION_STATE_H
#define TMS_SESSION_STATE_H

#include "api/report/report.h"
#include "api/session/array.h"
#include "api/trace/trace.h"

/* One --chip or --board. Their order gives the chips their numbers. */
typedef struct {
    bool is_file;
    const char *text;
} tms_board_part;

struct tms_session {
    FILE *out;
    tms_error error;

    tms_array parts;   /* tms_board_part */
    tms_array pins;    /* const char * */
    tms_array allowed; /* const char * */
    tms_array signals; /* const char * */
    tms_array inputs;  /* const char *: every file that the run reads */
    const char *init_path;
    const char *vcd_path;
    tms_capture_options capture;
    tms_trace_options trace_options;
    tms_ps until_ps;
    bool wants_json;
    bool wants_log;
    tms_report report;

    tms_board *board;
    tms_input *input;
    tms_script *script;
    tms_script *init;
    tms_output *vcd;
    tms_trace *trace;
    tms_log *log;
    tms_progress progress;
};

/* Adds to one of the session's lists of texts. */
tms_status tms_session_keep(tms_session *session, tms_array *list, const char *text);

#endif
