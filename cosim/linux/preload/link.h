/* The preloaded library's way to tmsim-exec, and to the functions that it stands in front of. None
 * of it allocates or locks, so it is safe in signal handlers and after fork(). */
#ifndef TMS_PRELOAD_LINK_H
#define TMS_PRELOAD_LINK_H

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#include "cosim/linux/protocol.h"

/* Defines a function in place of the C library's. It has a name of its own in C, so that it does
 * not clash with the declarations and redirections in the system's headers. */
#define TMS_REPLACE(type, name, parameters)                                           \
    __attribute__((visibility("default"))) type tms_##name parameters __asm__(#name); \
    type tms_##name parameters

/* clang-format off */
#define TMS_REPLACED(X)                                                                       \
    X(openat) X(openat64) X(fopen) X(fopen64) X(fdopen) X(faccessat) X(fstatat) X(fstatat64)  \
    X(statx) X(fstat) X(fstat64) X(read) X(write) X(writev) X(pwrite) X(pwrite64) X(ioctl)    \
    X(clock_gettime) X(clock_nanosleep) X(ppoll) X(select) X(pselect) X(epoll_pwait)          \
    X(sem_clockwait) X(pthread_cond_clockwait) X(execve) X(execvpe) X(posix_spawn) X(posix_spawnp)
/* clang-format on */

typedef struct {
#define TMS_MEMBER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
    TMS_REPLACED(TMS_MEMBER)
#undef TMS_MEMBER
    const char *library; /* our own path */
} tms_libc;

const tms_libc *tms_real(void);

/* A new connection, or -1 when tmsim-exec has gone. */
int tms_link_open(bool survives_exec);
void tms_link_close(int link);
bool tms_link_is_device(int descriptor);
/* These and tms_link_ask() give a negated errno on failure. A payload's parts start at index 1,
 * because the header goes in front. With no payload, pass NULL and 0. */
int64_t tms_link_send(int link, tms_wire_request request, struct iovec *parts, size_t count);
int64_t tms_link_receive(int link, struct iovec *parts, size_t count);
/* One request and its reply, on a connection of their own. It leaves errno alone. */
int64_t tms_link_ask(tms_wire_request request, struct iovec *out, size_t out_count,
                     struct iovec *in, size_t in_count);

/* Turns such a result into a system call's: -1 with errno set. */
int64_t tms_to_errno(int64_t result);

#endif
