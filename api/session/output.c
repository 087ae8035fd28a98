/* Atomic output. The data goes to a file without a name, which the system removes however the
 * process ends, so no signal handler is needed. It has a temporary name only for the rename. */
#ifdef __linux__
#define _GNU_SOURCE /* NOLINT: the C library's switch for O_TMPFILE */
#endif

#include "tmsim/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>
#endif

#include "tmsim/text.h"

enum { PATH_CHARS = 4096, LINKS_MAX = 40, NAME_TRIES = 1000 };

struct tms_output {
    FILE *file;
    bool is_in_place;
    char path[PATH_CHARS];   /* as the user gave it */
    char target[PATH_CHARS]; /* with symbolic links followed */
};

/* The length of the folder part, with its last separator. */
static int folder_length(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/') {
        name--;
    }
    return (int)(name - path);
}

#ifdef _WIN32

static bool is_same_file(const char *path, const char *other, int other_if_dash) {
    (void)other_if_dash;
    char full[2][PATH_CHARS];
    return _fullpath(full[0], path, PATH_CHARS) != NULL &&
           _fullpath(full[1], other, PATH_CHARS) != NULL && tms_same_name(full[0], full[1]);
}

static bool follow_links(char *path) {
    return path != NULL;
}

static bool replace(const char *from, const char *to) {
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}

#else

static bool is_same_file(const char *path, const char *other, int other_if_dash) {
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 &&
           (strcmp(other, "-") == 0 ? fstat(other_if_dash, &b) : stat(other, &b)) == 0 &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino && !S_ISCHR(a.st_mode);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static bool follow_links(char *path) {
    for (int32_t depth = 0; depth < LINKS_MAX; depth++) {
        char link[PATH_CHARS];
        const ssize_t size = readlink(path, link, sizeof link);
        if (size <= 0) {
            return true;
        }
        const ssize_t kept = link[0] == '/' ? 0 : folder_length(path);
        if (kept + size >= PATH_CHARS) {
            errno = ENAMETOOLONG;
            return false;
        }
        memcpy(path + kept, link, (size_t)size);
        path[kept + size] = '\0';
    }
    errno = ELOOP;
    return false;
}

static bool replace(const char *from, const char *to) {
    struct stat old;
    if (stat(to, &old) == 0) {
        chmod(from, old.st_mode & 0777);
    }
    return rename(from, to) == 0;
}

#endif

/* On the target's own file system where that is possible, so that no copy is needed. */
static FILE *open_nameless(char *target) {
    if (!follow_links(target) || (access(target, W_OK) != 0 && errno != ENOENT)) {
        return NULL;
    }
    char folder[PATH_CHARS + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(target), target);
    if (access(folder, W_OK) != 0) {
        return NULL;
    }
#ifdef O_TMPFILE
    const int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
        return fdopen(descriptor, "w+b");
    }
#endif
    return tmpfile();
}

/* Whoever holds the descriptor would not see a new file of the same name, if it has a name. */
static bool names_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 || strcmp(path, "/dev/stderr") == 0;
}

static FILE *open_file(tms_output *output, const char *path) {
    if (*path == '\0' || strlen(path) >= PATH_CHARS) {
        errno = *path == '\0' ? ENOENT : ENAMETOOLONG;
        return NULL;
    }
    snprintf(output->path, PATH_CHARS, "%s", path);
    snprintf(output->target, PATH_CHARS, "%s", path);
    output->is_in_place = true;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
        is_same_file(path, "-", STDOUT_FILENO)) {
        return stdout;
    }
    struct stat old;
    if (names_descriptor(path) || (stat(path, &old) == 0 && !S_ISREG(old.st_mode))) {
        return fopen(path, "wb");
    }
    output->is_in_place = false;
    return open_nameless(output->target);
}

static tms_status cannot_write(const char *path, tms_error *error) {
    return tms_fail(error, TMS_ERR_IO, "cannot write '%s': %s", path,
                    strerror(errno != 0 ? errno : EIO));
}

/* An input may be an analyser's export folder, whose channels are the files named digital*. */
static bool is_in_export(const char *path, const char *folder) {
    char target[PATH_CHARS];
    char inner[2 * PATH_CHARS];
    snprintf(target, sizeof target, "%s", path);
    const char *const name = follow_links(target) ? target + folder_length(target) : "";
    snprintf(inner, sizeof inner, "%s/%s", folder, name);
    return strncmp(name, "digital", strlen("digital")) == 0 &&
           is_same_file(path, inner, STDIN_FILENO);
}

tms_status tms_output_check(const char *path, const char *const *inputs, size_t input_count,
                            tms_error *error) {
    for (size_t i = 0; i < input_count && strcmp(path, "-") != 0; i++) {
        if (is_same_file(path, inputs[i], STDIN_FILENO) || is_in_export(path, inputs[i])) {
            return tms_fail(
                error, TMS_ERR_ARGUMENT,
                "cannot write '%s': that would overwrite the input '%s'. Choose another name.",
                path, inputs[i]);
        }
    }
    return TMS_OK;
}

tms_output *tms_output_open(const char *path, const char *const *inputs, size_t input_count,
                            tms_error *error) {
    if (tms_output_check(path, inputs, input_count, error) != TMS_OK) {
        return NULL;
    }
    tms_output *const output = calloc(1, sizeof *output);
    if (output != NULL) {
        output->file = open_file(output, path);
    }
    if (output == NULL || output->file == NULL) {
        cannot_write(path, error);
        free(output);
        return NULL;
    }
    return output;
}

FILE *tms_output_file(tms_output *output) {
    return output->file;
}

/* Makes the new file `name` with the content of `file`; fails with EEXIST if it is there. */
static bool give_name(FILE *file, const char *name) {
#ifdef O_TMPFILE
    char self[40];
    snprintf(self, sizeof self, "/proc/self/fd/%d", fileno(file));
    if (linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0) {
        return true;
    }
#endif
    FILE *const copy = fopen(name, "wbx");
    if (copy == NULL) {
        return false;
    }
    char block[16384];
    size_t size = 0;
    rewind(file);
    do {
        size = fread(block, 1, sizeof block, file);
    } while (size > 0 && fwrite(block, 1, size, copy) == size);
    const bool is_whole = !ferror(file) && !ferror(copy);
    return fclose(copy) == 0 && is_whole;
}

static bool move_into_place(const tms_output *output) {
    for (int32_t attempt = 0; attempt < NAME_TRIES; attempt++) {
        char name[PATH_CHARS + 40];
        snprintf(name, sizeof name, "%.*s.tmsim-%d-%d.tmp", folder_length(output->target),
                 output->target, (int)getpid(), (int)attempt);
        const bool is_named = give_name(output->file, name);
        if (is_named && replace(name, output->target)) {
            return true;
        }
        if (is_named || errno != EEXIST) {
            const int cause = errno;
            remove(name);
            errno = cause;
            break;
        }
    }
    return false;
}

static bool move_undisturbed(const tms_output *output) {
#ifdef _WIN32
    return move_into_place(output);
#else
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const bool is_moved = move_into_place(output);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return is_moved;
#endif
}

tms_status tms_output_commit(tms_output *output, tms_error *error) {
    const bool is_done = fflush(output->file) == 0 && !ferror(output->file) &&
                         (output->is_in_place || move_undisturbed(output));
    const tms_status status = is_done ? TMS_OK : cannot_write(output->path, error);
    tms_output_discard(output);
    return status;
}

void tms_output_discard(tms_output *output) {
    if (output != NULL && output->file != stdout) {
        fclose(output->file);
    }
    free(output);
}
