/* The user's program and its descendants. */
#ifndef TMS_LINUX_PROGRAM_H
#define TMS_LINUX_PROGRAM_H

#include <signal.h>
#include <sys/types.h>
#include <sys/un.h>
#include <tmsim.h>

typedef struct {
    char folder[80]; /* private; it holds the socket and a link to the library */
    int listener;
    int signals; /* a signalfd, for the program's end and for signals to pass on */
    pid_t pid;
    bool has_ended;
    int wait_status;
    bool was_interrupted; /* by the user, through us or the terminal */
} tms_program;

/* Call tms_program_close() afterwards even if this fails. */
tms_status tms_program_start(tms_program *program, char *const *argv, tms_error *error);
/* Call when `signals` is readable. */
void tms_program_take_signal(tms_program *program);
/* Ends the program and its descendants, unless it has ended by itself. */
void tms_program_close(tms_program *program);

/* Whether every thread of `root` and its descendants is blocked, but for those that `is_excused`.
 */
bool tms_threads_are_blocked(pid_t root, bool (*is_excused)(const void *user, pid_t thread),
                             const void *user);
void tms_threads_kill(pid_t root);

#endif
