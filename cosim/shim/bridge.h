/* Command lines of programs that run the user's code inside a session. `argv` ends with NULL. */
#ifndef TMS_SHIM_BRIDGE_H
#define TMS_SHIM_BRIDGE_H

#include <tmsim.h>

enum { TMS_EXIT_CANNOT_RUN = 2 };

/* Whether an option stands before any "--". `value` is NULL for a switch. */
bool tms_bridge_has_option(char *const *argv, const char *name, const char *value);
bool tms_bridge_wants_help(char *const *argv);
/* By the JSON report or a waveform, so that prints must go elsewhere. */
bool tms_bridge_is_stdout_taken(char *const *argv);

/* A session that reports on standard output. With --json, whatever the
 * user's code prints goes to standard error. NULL on failure. */
tms_session *tms_bridge_session(char *const *argv, tms_error *error);

/* Takes the option at argv[*index]: into `match` if it is one of `own`, else into the session, with
 * TMS_NONE as the match's row. */
tms_status tms_bridge_option(tms_session *session, const tms_option *own, int argc,
                             char *const *argv, int *index, tms_option_match *match,
                             tms_error *error);

/* Copies the session's message into `error` unless `status` is TMS_OK, and returns `status`. */
tms_status tms_bridge_status(const tms_session *session, tms_status status, tms_error *error);

#endif
