#include "cosim/shim/bridge.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { OWN_OPTIONS_MAX = 8 };

bool tms_bridge_has_option(char *const *argv, const char *name, const char *value) {
    const size_t length = strlen(name);
    for (size_t i = 1; argv[i] != NULL && strcmp(argv[i], "--") != 0; i++) {
        if (strncmp(argv[i], name, length) != 0) {
            continue;
        }
        const char *rest = argv[i] + length;
        const char *given = *rest == '=' ? rest + 1 : *rest == '\0' ? argv[i + 1] : NULL;
        if (value == NULL ? *rest == '\0' : given != NULL && strcmp(given, value) == 0) {
            return true;
        }
    }
    return false;
}

bool tms_bridge_wants_help(char *const *argv) {
    return tms_bridge_has_option(argv, "--help", NULL) || tms_bridge_has_option(argv, "-h", NULL);
}

bool tms_bridge_is_stdout_taken(char *const *argv) {
    return tms_bridge_has_option(argv, "--json", NULL) || tms_bridge_has_option(argv, "--vcd", "-");
}

/* Unlike SIG_IGN, a handler is not passed on to the user's program. */
static void carry_on(int signal_number) {
    (void)signal_number;
}

tms_session *tms_bridge_session(char *const *argv, tms_error *error) {
    /* A file size limit is then a failed write with a message, like a full disk. */
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = carry_on}, NULL);
    FILE *out = stdout;
    if (tms_bridge_has_option(argv, "--json", NULL)) {
        const int descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        const bool is_moved = descriptor >= 0 && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0;
        out = is_moved ? fdopen(descriptor, "w") : NULL;
    }
    tms_session *session = out != NULL ? tms_session_new(out) : NULL;
    if (session == NULL) {
        tms_fail(error, TMS_ERR_IO, "cannot start the report: %s", strerror(errno));
    }
    return session;
}

tms_status tms_bridge_status(const tms_session *session, tms_status status, tms_error *error) {
    return status == TMS_OK ? TMS_OK : tms_fail(error, status, "%s", tms_session_error(session));
}

tms_status tms_bridge_option(tms_session *session, const tms_option *own, int argc,
                             char *const *argv, int *index, tms_option_match *match,
                             tms_error *error) {
    const char *names[OWN_OPTIONS_MAX + 1] = {NULL};
    const size_t length = strcspn(argv[*index], "=");
    for (size_t row = 0; row < OWN_OPTIONS_MAX && own[row].name != NULL; row++) {
        names[row] = own[row].name;
        if (strlen(names[row]) == length && strncmp(names[row], argv[*index], length) == 0) {
            return tms_option_take(own, NULL, argc, argv, index, match, error);
        }
    }
    match->row = TMS_NONE;
    return tms_bridge_status(session, tms_session_option(session, argc, argv, index, names), error);
}
