/* A whole run as the command line describes it: options, board, traces and report. Every program
 * that takes tmsim's options is built on this, so that they all behave alike. */
#ifndef TMSIM_SESSION_H
#define TMSIM_SESSION_H

#include <stdio.h>

#include "tmsim/options.h"
#include "tmsim/output.h"
#include "tmsim/script.h"

typedef struct tms_session tms_session;

/* The log and the report go to `out`; but whatever would spoil a JSON report or a waveform there
 * goes to standard error, as does a progress bar. NULL when out of memory. */
TMS_API tms_session *tms_session_new(FILE *out);
/* Leaves no half-written output behind. */
TMS_API void tms_session_free(tms_session *session);
TMS_API const char *tms_session_error(const tms_session *session);

/* The options that a session takes, for tms_options_print(). */
TMS_API const tms_option *tms_session_options(void);
/* Takes the option at argv[*index] with its value, as "--chip X" or "--chip=X", and moves *index
 * past them. An unknown option is an error that suggests the nearest one, from the session's and
 * the caller's `own_options` (NULL-terminated; may be NULL). The strings must outlive the session.
 */
TMS_API tms_status tms_session_option(tms_session *session, int argc, char *const *argv, int *index,
                                      const char *const *own_options);
/* The `--pin` texts and other capture options, and `--until` (TMS_NEVER without it). */
TMS_API const tms_capture_options *tms_session_capture_options(const tms_session *session);
TMS_API tms_ps tms_session_until(const tms_session *session);

/* Whether `path` is a regular file of AVR firmware, which a session cannot play by itself. */
TMS_API bool tms_is_firmware(const char *path);

/* Builds the board, plays `--init`, starts the log and the traces and sets the stop time. `path`
 * is a script or a capture, or NULL when the caller will drive the pins. */
TMS_API tms_status tms_session_open(tms_session *session, const char *path);
TMS_API tms_board *tms_session_board(tms_session *session);
/* Plays the input, if there is one, then runs on to `--until`. */
TMS_API tms_status tms_session_play(tms_session *session);
/* `--log` holds each transfer back until the next begins. This prints it now, for a caller that
 * has ended a transfer and shares the output. */
TMS_API void tms_session_flush_log(tms_session *session);
/* Those of the script, or NULL when the input is no script. */
TMS_API const tms_expectations *tms_session_expectations(const tms_session *session);
/* Names a file that the caller reads, such as firmware, so that no output overwrites it. */
TMS_API tms_status tms_session_protect(tms_session *session, const char *path);
/* Every file that the open session reads; one may be listed twice. */
TMS_API const char *const *tms_session_inputs(const tms_session *session, size_t *count);
/* tms_output_open(), refusing those files. NULL on failure. */
TMS_API tms_output *tms_session_output(tms_session *session, const char *path);
/* Completes the traces and writes the report. Returns the exit status: 0, 1, or 2 with a message
 * in tms_session_error(). */
TMS_API int tms_session_finish(tms_session *session);

#endif
