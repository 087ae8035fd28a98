/* Opening and looking for /dev/i2c-N. Every N comes here, so no real bus is opened by mistake. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/linux/preload/link.h"

enum { NOT_A_BUS = -1, DIGITS_MAX = 7 };

static bool is_dev_folder(int base, const char *path, size_t length) {
    char folder[256];
    struct stat64 given;
    struct stat64 dev;
    const int saved = errno;
    snprintf(folder, sizeof folder, "%.*s.", (int)length, path);
    const bool is_dev = tms_real()->fstatat64(base, folder, &given, 0) == 0 &&
                        tms_real()->fstatat64(base, "/dev", &dev, 0) == 0 &&
                        given.st_dev == dev.st_dev && given.st_ino == dev.st_ino;
    errno = saved;
    return is_dev;
}

/* The N of a path to /dev/i2c-N or /dev/i2c/N. */
static int32_t bus_named(int base, const char *path) {
    static const size_t stem = sizeof "i2c-" - 1;
    const size_t length = path != NULL ? strlen(path) : 0;
    size_t digits = 0;
    while (digits < length && path[length - 1 - digits] >= '0' &&
           path[length - 1 - digits] <= '9') {
        digits++;
    }
    if (digits == 0 || digits > DIGITS_MAX || length < digits + stem) {
        return NOT_A_BUS;
    }
    const char *name = &path[length - digits - stem];
    const bool is_bus = (strncmp(name, "i2c-", stem) == 0 || strncmp(name, "i2c/", stem) == 0) &&
                        is_dev_folder(base, path, (size_t)(name - path));
    return is_bus ? (int32_t)strtol(name + stem, NULL, 10) : NOT_A_BUS;
}

static int open_bus(int32_t bus, int flags) {
    struct stat64 status;
    const int link = tms_link_open((flags & O_CLOEXEC) == 0);
    if (link < 0 || tms_real()->fstat64(link, &status) != 0) {
        return -1;
    }
    const tms_wire_request request = {TMS_ASK_OPEN, (uint32_t)bus, (uint64_t)(flags & O_ACCMODE),
                                      status.st_ino, 0};
    int64_t result = tms_link_send(link, request, NULL, 0);
    result = result < 0 ? result : tms_link_receive(link, NULL, 0);
    if (result < 0) {
        close(link);
    }
    return (int)tms_to_errno(result < 0 ? result : link);
}

static int open_path(bool is_large, int base, const char *path, int flags, mode_t mode) {
    const int32_t bus = bus_named(base, path);
    if (bus != NOT_A_BUS) {
        return open_bus(bus, flags);
    }
    return (is_large ? tms_real()->openat64 : tms_real()->openat)(base, path, flags, mode);
}

static mode_t mode_in(int flags, va_list arguments) {
    const bool has_mode = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
    return has_mode ? va_arg(arguments, mode_t) : 0;
}

/* The "_2" functions are what _FORTIFY_SOURCE makes of a call without a mode. */
#define OPENERS(bits, is_large)                                                           \
    TMS_REPLACE(int, openat##bits, (int base, const char *path, int flags, ...)) {        \
        va_list arguments;                                                                \
        va_start(arguments, flags);                                                       \
        const mode_t mode = mode_in(flags, arguments);                                    \
        va_end(arguments);                                                                \
        return open_path(is_large, base, path, flags, mode);                              \
    }                                                                                     \
    TMS_REPLACE(int, open##bits, (const char *path, int flags, ...)) {                    \
        va_list arguments;                                                                \
        va_start(arguments, flags);                                                       \
        const mode_t mode = mode_in(flags, arguments);                                    \
        va_end(arguments);                                                                \
        return open_path(is_large, AT_FDCWD, path, flags, mode);                          \
    }                                                                                     \
    TMS_REPLACE(int, __openat##bits##_2, (int base, const char *path, int flags)) {       \
        return open_path(is_large, base, path, flags, 0);                                 \
    }                                                                                     \
    TMS_REPLACE(int, __open##bits##_2, (const char *path, int flags)) {                   \
        return open_path(is_large, AT_FDCWD, path, flags, 0);                             \
    }                                                                                     \
    TMS_REPLACE(int, creat##bits, (const char *path, mode_t mode)) {                      \
        return open_path(is_large, AT_FDCWD, path, O_CREAT | O_WRONLY | O_TRUNC, mode);   \
    }                                                                                     \
    TMS_REPLACE(FILE *, fopen##bits, (const char *path, const char *mode)) {              \
        const int32_t bus = bus_named(AT_FDCWD, path);                                    \
        if (bus != NOT_A_BUS) {                                                           \
            return open_stream(bus, mode);                                                \
        }                                                                                 \
        return is_bus_list(path) ? open_bus_list() : tms_real()->fopen##bits(path, mode); \
    }

/* An ordinary stream would go round our write(), and lose its errors. */
static ssize_t stream_read(void *cookie, char *bytes, size_t size) {
    return read((int)(intptr_t)cookie, bytes, size);
}

static ssize_t stream_write(void *cookie, const char *bytes, size_t size) {
    const ssize_t written = write((int)(intptr_t)cookie, bytes, size);
    return written < 0 ? 0 : written;
}

static int stream_close(void *cookie) {
    return close((int)(intptr_t)cookie);
}

static FILE *stream_on(int device, const char *mode) {
    const cookie_io_functions_t functions = {stream_read, stream_write, NULL, stream_close};
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    FILE *stream = fopencookie((void *)(intptr_t)device, mode, functions);
    if (stream != NULL) {
        stream->_fileno = device; /* for ioctl(fileno(stream), I2C_SLAVE, ...) */
    }
    return stream;
}

static FILE *open_stream(int32_t bus, const char *mode) {
    const int access_mode = strchr(mode, '+') != NULL ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY;
    const int device = open_bus(bus, access_mode | (strchr(mode, 'e') != NULL ? O_CLOEXEC : 0));
    FILE *stream = device >= 0 ? stream_on(device, mode) : NULL;
    if (device >= 0 && stream == NULL) {
        close(device);
    }
    return stream;
}

/* i2c-tools look for this old file before they look in /sys, where real buses are listed. */
static bool is_bus_list(const char *path) {
    return path != NULL && strcmp(path, "/proc/bus/i2c") == 0;
}

static FILE *open_bus_list(void) {
    enum { LIST_SIZE = 1024 };
    FILE *list = fmemopen(NULL, LIST_SIZE, "w+");
    for (tms_wire_request request = {.kind = TMS_ASK_NUMBER}; list != NULL; request.code++) {
        const int64_t number = tms_link_ask(request, NULL, 0, NULL, 0);
        if (number < 0) {
            rewind(list);
            break;
        }
        fprintf(list, "i2c-%d\ti2c\ttmsim\tI2C adapter\n", (int)number);
    }
    return list;
}

OPENERS(, false)
OPENERS(64, true)

TMS_REPLACE(FILE *, fdopen, (int descriptor, const char *mode)) {
    return tms_link_is_device(descriptor) ? stream_on(descriptor, mode)
                                          : tms_real()->fdopen(descriptor, mode);
}

#define STAND_IN "/dev/null"

/* What to look at in place of a bus: a character device that anyone may use, or nothing. */
static const char *stand_in(int base, const char *path) {
    const int32_t bus = bus_named(base, path);
    if (bus == NOT_A_BUS) {
        return path;
    }
    const tms_wire_request request = {.kind = TMS_ASK_EXISTS, .code = (uint32_t)bus};
    return tms_link_ask(request, NULL, 0, NULL, 0) == 0 ? STAND_IN : "";
}

TMS_REPLACE(int, faccessat, (int base, const char *path, int mode, int flags)) {
    return tms_real()->faccessat(base, stand_in(base, path), mode, flags);
}

TMS_REPLACE(int, access, (const char *path, int mode)) {
    return tms_faccessat(AT_FDCWD, path, mode, 0);
}

TMS_REPLACE(int, euidaccess, (const char *path, int mode)) {
    return tms_faccessat(AT_FDCWD, path, mode, AT_EACCESS);
}

TMS_REPLACE(int, statx, (int base, const char *path, int flags, unsigned mask, struct statx *out)) {
    return tms_real()->statx(base, stand_in(base, path), flags, mask, out);
}

#define STATTERS(bits)                                                                    \
    TMS_REPLACE(int, fstatat##bits, (int base, const char *path, void *out, int flags)) { \
        return tms_real()->fstatat##bits(base, stand_in(base, path), out, flags);         \
    }                                                                                     \
    TMS_REPLACE(int, fstat##bits, (int descriptor, void *out)) {                          \
        return tms_link_is_device(descriptor)                                             \
                   ? tms_real()->fstatat##bits(AT_FDCWD, STAND_IN, out, 0)                \
                   : tms_real()->fstat##bits(descriptor, out);                            \
    }                                                                                     \
    TMS_REPLACE(int, stat##bits, (const char *path, void *out)) {                         \
        return tms_fstatat##bits(AT_FDCWD, path, out, 0);                                 \
    }                                                                                     \
    TMS_REPLACE(int, lstat##bits, (const char *path, void *out)) {                        \
        return tms_fstatat##bits(AT_FDCWD, path, out, AT_SYMLINK_NOFOLLOW);               \
    }

STATTERS()
STATTERS(64)
