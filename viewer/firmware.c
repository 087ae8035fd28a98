#include "viewer/firmware.h"

#include <SDL.h>
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static size_t add_pair(const char **arguments, size_t count, const char *name, const char *value) {
    if (value != NULL) {
        arguments[count++] = name;
        arguments[count++] = value;
    }
    return count;
}

/* The pins that the firmware can drive, as "u1.SCL,u1.SDA,": the outputs would only make the
 * waveform large. Empty if the board is faulty, which tmsim-avr will then explain. */
static void list_inputs(const run_request *request, char *list, size_t size) {
    tms_session *const session = tms_session_new(stdout);
    list[0] = '\0';
    for (size_t i = 0; i < request->option_count && session != NULL; i++) {
        const run_option option = request->options[i];
        const char *const name = option.arguments[0];
        if (option_is(name, "--chip") || option_is(name, "--board") || option_is(name, "--init")) {
            int index = 0;
            tms_session_option(session, option.count, option.arguments, &index, NULL);
        }
    }
    if (session != NULL && tms_session_open(session, NULL) == TMS_OK) {
        const tms_board *const board = tms_session_board(session);
        for (size_t n = 0; n < tms_net_count(board); n++) {
            const tms_net_info *const net = tms_net_at(board, n);
            const size_t used = strlen(list);
            snprintf(list + used, size - used, "%s.%s,",
                     tms_chip_name(board, tms_bus_at(board, net->bus)->first_chip), net->pin);
        }
    }
    tms_session_free(session);
}

static void list_arguments(const run_request *request, const char *trace, const char *signals,
                           const char **arguments) {
    size_t count = 1;
    arguments[count++] = "--quiet";
    count = add_pair(arguments, count, "--vcd", trace);
    count = add_pair(arguments, count, "--vcd-signals", signals[0] != '\0' ? signals : NULL);
    count = add_pair(arguments, count, "--mcu", request->mcu);
    count = add_pair(arguments, count, "--clock", request->clock);
    for (size_t i = 0; i < request->option_count; i++) {
        /* The user's own waveform and report are written when the recording is replayed. */
        const run_option option = request->options[i];
        const bool is_for_replay =
            option_prints(option) || strncmp(option.arguments[0], "--vcd", strlen("--vcd")) == 0;
        for (int n = 0; n < option.count && !is_for_replay; n++) {
            arguments[count++] = option.arguments[n];
        }
    }
    add_pair(arguments, count, "--", request->path);
}

/* Runs the program with all that it prints in `log`. Returns an errno. */
static int spawn_and_wait(const char **arguments, FILE *log, int *status) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(log), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(log), STDERR_FILENO);
    pid_t child = 0;
    const int failure =
        posix_spawn(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (failure == 0 && waitpid(child, status, 0) < 0) {
        if (errno != EINTR) {
            return errno;
        }
    }
    return failure;
}

static bool simulate(const char **arguments, firmware_trace *trace, tms_error *error) {
    FILE *const log = trace->report;
    int status = 0;
    const int failure = spawn_and_wait(arguments, log, &status);
    if (failure != 0) {
        tms_fail(error, TMS_ERR_UNSUPPORTED,
                 "firmware needs %s (%s). Install libsimavr-dev and libelf-dev, and build again.",
                 arguments[0], strerror(failure));
        return false;
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) < 2) {
        trace->status = WEXITSTATUS(status);
        return true;
    }
    char said[1024] = "";
    rewind(log);
    const size_t size = fread(said, 1, sizeof said - 1, log);
    const char *const prefix = "tmsim: ";
    const size_t skipped = strncmp(said, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    if (size > 0 && said[size - 1] == '\n') {
        said[size - 1] = '\0';
    }
    tms_fail(error, TMS_ERR_INPUT, "%s", size > 0 ? said + skipped : "tmsim-avr did not finish");
    return false;
}

/* The waveform has the chips' pin names, not the MCU's, so its replay takes no --pin. */
static void request_replay(const run_request *request, firmware_trace *trace) {
    snprintf(trace->path, sizeof trace->path, "/dev/fd/%d", fileno(trace->waveform));
    trace->request.path = trace->path;
    for (size_t i = 0; i < request->option_count; i++) {
        if (!option_is(request->options[i].arguments[0], "--pin")) {
            trace->request.options[trace->request.option_count++] = request->options[i];
        }
    }
}

bool firmware_record(const run_request *request, firmware_trace *trace, tms_error *error) {
    *trace =
        (firmware_trace){.request.options = calloc(request->option_count + 1, sizeof(run_option)),
                         .waveform = tmpfile(),
                         .report = tmpfile()};
    const char **const arguments = calloc(2 * request->option_count + 13, sizeof *arguments);
    if (arguments == NULL || trace->request.options == NULL || trace->waveform == NULL ||
        trace->report == NULL) {
        tms_fail(error, TMS_ERR_IO, "cannot run the firmware: %s", strerror(errno));
        free(arguments);
        return false;
    }
    char *const folder = SDL_GetBasePath();
    char program[4096];
    snprintf(program, sizeof program, "%stmsim-avr", folder != NULL ? folder : "");
    SDL_free(folder);
    char signals[8192];
    list_inputs(request, signals, sizeof signals);
    request_replay(request, trace);
    arguments[0] = program;
    list_arguments(request, trace->path, signals, arguments);
    const bool is_done = simulate(arguments, trace, error);
    free(arguments);
    rewind(trace->waveform);
    return is_done;
}

void firmware_discard(firmware_trace *trace) {
    if (trace->waveform != NULL) {
        fclose(trace->waveform);
    }
    if (trace->report != NULL) {
        fclose(trace->report);
    }
    free(trace->request.options);
}
