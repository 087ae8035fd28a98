/* A child that is given an environment of its own still gets this library. */
#include <stdarg.h>
#include <string.h>

#include "cosim/linux/preload/link.h"

#define PRELOAD "LD_PRELOAD="

typedef struct {
    enum { EXECVE, EXECVPE, SPAWN, SPAWNP } how;
    const char *path;
    char *const *argv;
    pid_t *pid;
    const posix_spawn_file_actions_t *actions;
    const posix_spawnattr_t *attributes;
} launch;

static int start(const launch *l, char *const *variables) {
    if (l->how == EXECVE || l->how == EXECVPE) {
        return (l->how == EXECVE ? tms_real()->execve : tms_real()->execvpe)(l->path, l->argv,
                                                                             variables);
    }
    return (l->how == SPAWN ? tms_real()->posix_spawn : tms_real()->posix_spawnp)(
        l->pid, l->path, l->actions, l->attributes, l->argv, variables);
}

/* On the stack, because this may run between vfork() and exec. */
static int start_preloaded(const launch *l, char *const *variables) {
    const char *library = tms_real()->library;
    const char *others = "";
    size_t count = 0;
    for (; variables != NULL && variables[count] != NULL; count++) {
        if (strncmp(variables[count], PRELOAD, strlen(PRELOAD)) == 0) {
            others = variables[count] + strlen(PRELOAD);
        }
    }
    if (strstr(others, library) != NULL) {
        return start(l, variables);
    }
    char preload[sizeof PRELOAD ":" + strlen(library) + strlen(others)];
    snprintf(preload, sizeof preload, PRELOAD "%s:%s", library, others);
    char *extended[count + 2];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (strncmp(variables[i], PRELOAD, strlen(PRELOAD)) != 0) {
            extended[kept++] = variables[i];
        }
    }
    extended[kept] = preload;
    extended[kept + 1] = NULL;
    return start(l, extended);
}

TMS_REPLACE(int, execve, (const char *path, char *const *argv, char *const *variables)) {
    return start_preloaded(&(launch){.how = EXECVE, .path = path, .argv = argv}, variables);
}

TMS_REPLACE(int, execvpe, (const char *path, char *const *argv, char *const *variables)) {
    return start_preloaded(&(launch){.how = EXECVPE, .path = path, .argv = argv}, variables);
}

TMS_REPLACE(int, execv, (const char *path, char *const *argv)) {
    return tms_execve(path, argv, environ);
}

TMS_REPLACE(int, execvp, (const char *path, char *const *argv)) {
    return tms_execvpe(path, argv, environ);
}

/* execl() and its kin, which the C library would not pass through the functions above. */
static int start_listed(launch l, const char *first, va_list rest, bool lists_variables) {
    size_t count = 0;
    va_list counted;
    va_copy(counted, rest);
    for (const char *each = first; each != NULL; each = va_arg(counted, const char *)) {
        count++;
    }
    va_end(counted);
    char *argv[count + 1];
    argv[0] = (char *)first;
    for (size_t i = 1; i <= count; i++) {
        argv[i] = va_arg(rest, char *);
    }
    l.argv = argv;
    return start_preloaded(&l, lists_variables ? va_arg(rest, char *const *) : environ);
}

#define LISTER(name, kind, lists_variables)                                                    \
    TMS_REPLACE(int, name, (const char *path, const char *first, ...)) {                       \
        va_list rest;                                                                          \
        va_start(rest, first);                                                                 \
        const int result =                                                                     \
            start_listed((launch){.how = (kind), .path = path}, first, rest, lists_variables); \
        va_end(rest);                                                                          \
        return result;                                                                         \
    }

LISTER(execl, EXECVE, false)
LISTER(execle, EXECVE, true)
LISTER(execlp, EXECVPE, false)

#define SPAWNER(name, how)                                                                       \
    TMS_REPLACE(int, name,                                                                       \
                (pid_t * pid, const char *path, const posix_spawn_file_actions_t *actions,       \
                 const posix_spawnattr_t *attributes, char *const *argv,                         \
                 char *const *variables)) {                                                      \
        return start_preloaded(&(launch){how, path, argv, pid, actions, attributes}, variables); \
    }

SPAWNER(posix_spawn, SPAWN)
SPAWNER(posix_spawnp, SPAWNP)
