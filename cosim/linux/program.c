#include "cosim/linux/program.h"

#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cosim/linux/protocol.h"

static struct sockaddr_un path_in_folder(const tms_program *program, const char *name) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s/%s", program->folder, name);
    return address;
}

static tms_status find_library(char *path, size_t size, tms_error *error) {
    char self[PATH_MAX] = "";
    char *slash = readlink("/proc/self/exe", self, sizeof self - 1) > 0 ? strrchr(self, '/') : NULL;
    if (slash == NULL) {
        return tms_fail(error, TMS_ERR_IO, "cannot read /proc/self/exe; is /proc mounted?");
    }
    *slash = '\0';
    /* Where it is installed, and where a build folder has it. */
    static const char *const folders[] = {TMS_LIBRARY_FOLDER, "../lib"};
    for (size_t i = 0; i < sizeof folders / sizeof folders[0]; i++) {
        snprintf(path, size, "%s/%s/%s", self, folders[i], TMS_LIBRARY_NAME);
        if (access(path, R_OK) == 0) {
            return TMS_OK;
        }
    }
    return tms_fail(error, TMS_ERR_IO, "cannot find %s/%s/%s; install tmsim again", self,
                    TMS_LIBRARY_FOLDER, TMS_LIBRARY_NAME);
}

/* A socket's path is short, and LD_PRELOAD cannot hold a space or a colon. The link in this folder
 * frees the installation from the second limit. */
static tms_status make_folder(tms_program *program, tms_error *error) {
    static const char name[] = "/tmsim-XXXXXX";
    const char *parent = getenv("TMPDIR");
    if (parent == NULL || parent[0] != '/' || strpbrk(parent, " :") != NULL ||
        strlen(parent) + sizeof name > sizeof program->folder) {
        parent = "/tmp";
    }
    snprintf(program->folder, sizeof program->folder, "%s%s", parent, name);
    if (mkdtemp(program->folder) == NULL) {
        program->folder[0] = '\0';
        return tms_fail(error, TMS_ERR_IO, "cannot make a folder in %s: %s; set TMPDIR", parent,
                        strerror(errno));
    }
    return TMS_OK;
}

static bool prepend_to_variable(const char *name, const char *item) {
    const char *old = getenv(name);
    char *value = NULL;
    if (asprintf(&value, "%s%s%s", item, old != NULL ? ":" : "", old != NULL ? old : "") < 0) {
        return false;
    }
    const bool is_set = setenv(name, value, 1) == 0;
    free(value);
    return is_set;
}

static tms_status furnish_folder(tms_program *program, const char *library, tms_error *error) {
    const struct sockaddr_un address = path_in_folder(program, TMS_SOCKET_NAME);
    const struct sockaddr_un link = path_in_folder(program, TMS_PRELOAD_NAME);
    program->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    /* A program built with AddressSanitizer objects to any preloaded library unless told not to. */
    if (program->listener < 0 ||
        bind(program->listener, (const struct sockaddr *)&address, sizeof address) != 0 ||
        listen(program->listener, SOMAXCONN) != 0 || symlink(library, link.sun_path) != 0 ||
        !prepend_to_variable("LD_PRELOAD", link.sun_path) ||
        !prepend_to_variable("ASAN_OPTIONS", "verify_asan_link_order=0")) {
        return tms_fail(error, TMS_ERR_IO, "cannot set up %s: %s", program->folder,
                        strerror(errno));
    }
    return TMS_OK;
}

/* Has the signals come through `program->signals`. Returns the mask as it was. */
static sigset_t take_signals(tms_program *program) {
    static const int handled[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    for (size_t i = 0; i < sizeof handled / sizeof handled[0]; i++) {
        sigaddset(&blocked, handled[i]);
    }
    signal(SIGCHLD, SIG_DFL); /* if our parent ignores it, there would be no status to wait for */
    sigprocmask(SIG_BLOCK, &blocked, &before);
    program->signals = signalfd(-1, &blocked, SFD_CLOEXEC);
    return before;
}

static tms_status spawn(tms_program *program, char *const *argv, bool prints_to_stderr,
                        tms_error *error) {
    const sigset_t before = take_signals(program);
    tms_threads_adopt(program);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (prints_to_stderr) {
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &before);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    const int failure = program->signals < 0 ? errno
                                             : posix_spawnp(&program->pid, argv[0], &actions,
                                                            &attributes, argv, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (failure == 0) {
        return TMS_OK;
    }
    program->pid = 0;
    const bool is_unknown = failure == ENOENT && strchr(argv[0], '/') == NULL;
    return tms_fail(error, TMS_ERR_IO, "cannot run '%s': %s", argv[0],
                    is_unknown
                        ? "it is not on PATH; give its path, such as ./NAME or /usr/sbin/NAME"
                        : strerror(failure));
}

tms_status tms_program_start(tms_program *program, char *const *argv, bool prints_to_stderr,
                             tms_error *error) {
    char library[PATH_MAX];
    *program = (tms_program){.listener = -1, .signals = -1};
    tms_status status = find_library(library, sizeof library, error);
    status = status == TMS_OK ? make_folder(program, error) : status;
    status = status == TMS_OK ? furnish_folder(program, library, error) : status;
    return status == TMS_OK ? spawn(program, argv, prints_to_stderr, error) : status;
}

static void reap(tms_program *program) {
    int how = 0;
    for (pid_t child = waitpid(-1, &how, WNOHANG); child > 0; child = waitpid(-1, &how, WNOHANG)) {
        if (child == program->pid && !program->has_ended) {
            program->has_ended = true;
            program->wait_status = how;
        }
    }
    program->is_over = program->has_ended && tms_threads_count(program) == 0;
}

void tms_program_take_signal(tms_program *program) {
    struct signalfd_siginfo info;
    if (read(program->signals, &info, sizeof info) != sizeof info) {
        return;
    }
    if (info.ssi_signo == SIGCHLD) {
        reap(program);
        return;
    }
    program->was_interrupted = true;
    /* The terminal signals the program itself. */
    if (info.ssi_code != SI_KERNEL && !program->has_ended) {
        kill(program->pid, (int)info.ssi_signo);
    }
}

void tms_program_close(tms_program *program) {
    if (program->pid > 0 && !program->is_over) {
        tms_threads_kill(program);
    }
    if (program->pid > 0 && !program->has_ended) {
        waitpid(program->pid, NULL, 0);
    }
    if (program->folder[0] != '\0') {
        unlink(path_in_folder(program, TMS_SOCKET_NAME).sun_path);
        unlink(path_in_folder(program, TMS_PRELOAD_NAME).sun_path);
        rmdir(program->folder);
    }
    if (program->listener >= 0) {
        close(program->listener);
    }
    if (program->signals >= 0) {
        close(program->signals);
    }
}
