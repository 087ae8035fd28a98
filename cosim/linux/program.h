/* The user's program and its descendants. */
#ifndef TMS_LINUX_PROGRAM_H
#define TMS_LINUX_PROGRAM_H

#include <signal.h>
#include <sys/types.h>
#include <sys/un.h>
#include <tmsim.h>

enum { TMS_STRANGERS_MAX = 64 };

typedef struct {
    char folder[80]; /* private; it holds the socket and a link to the library */
    int listener;
    int signals; /* a signalfd, for the program's end and for signals to pass on */
    pid_t pid;
    bool has_ended;
    int wait_status;
    bool was_interrupted; /* by the user, through us or the terminal */
    bool is_over;         /* its descendants have ended too */
    /* Children that we had before it, such as the `tee` of a shell's `> >(tee log)`. */
    pid_t strangers[TMS_STRANGERS_MAX];
    size_t stranger_count;
} tms_program;

/* Call tms_program_close() afterwards even if this fails. */
tms_status tms_program_start(tms_program *program, char *const *argv, bool prints_to_stderr,
                             tms_error *error);
/* Call when `signals` is readable. */
void tms_program_take_signal(tms_program *program);
/* Ends what is left of the program and its descendants. */
void tms_program_close(tms_program *program);

/* Makes the program's orphans our children. Call it before the program starts. */
void tms_threads_adopt(tms_program *program);
size_t tms_threads_count(const tms_program *program);
/* Whether every thread is blocked, but for those that `is_excused`. */
bool tms_threads_are_blocked(const tms_program *program,
                             bool (*is_excused)(const void *user, pid_t thread), const void *user);
void tms_threads_kill(const tms_program *program);

#endif
