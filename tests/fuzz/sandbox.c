/* Keeps fuzzed scripts inside the working directory. The library reaches named files only through
 * fopen() and stat(), and the linker's --wrap sends those calls here. */
#include <errno.h>
#include <sys/stat.h>

#include "tests/fuzz/fuzz.h"

static bool is_outside(const char *path) {
    const bool leaves = path[0] == '/' || strstr(path, "..") != NULL;
    errno = leaves ? EACCES : errno;
    return leaves;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
FILE *__real_fopen64(const char *path, const char *mode);
int __real_stat64(const char *path, struct stat *facts);

FILE *__wrap_fopen64(const char *path, const char *mode) {
    return is_outside(path) ? NULL : __real_fopen64(path, mode);
}

int __wrap_stat64(const char *path, struct stat *facts) {
    return is_outside(path) ? -1 : __real_stat64(path, facts);
}
/* NOLINTEND(bugprone-reserved-identifier) */

void fuzz_write_file(const char *path, const uint8_t *data, size_t size) {
    FILE *const file = fopen(path, "wb");
    CHECK(file != NULL);
    CHECK_EQ(fwrite(data, 1, size, file), size);
    CHECK_EQ(fclose(file), 0);
}
