/* The programs and libraries that are installed beside `tmsim`. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#if defined(_WIN32)
#include <windows.h>
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#endif

#include "cli/cli.h"

enum { PATH_CHARS = 4096 };

/* `path` starts as zeros. */
static bool find_self(char *path) {
#if defined(_WIN32)
    return GetModuleFileNameA(NULL, path, PATH_CHARS - 1) > 0;
#elif defined(__APPLE__)
    uint32_t size = PATH_CHARS;
    return _NSGetExecutablePath(path, &size) == 0;
#else
    return readlink("/proc/self/exe", path, PATH_CHARS - 1) > 0;
#endif
}

bool cli_find_beside(const char *relative, char *path, size_t size) {
    char self[PATH_CHARS] = "";
    size_t folder = find_self(self) ? strlen(self) : 0;
    while (folder > 0 && self[folder - 1] != '/' && self[folder - 1] != '\\') {
        folder--;
    }
    snprintf(path, size, "%.*s%s", (int)folder, self, relative);
    return folder > 0 && access(path, F_OK) == 0;
}

int cli_hand_over(const char *name, const char *packages, int count, char **arguments) {
    char path[PATH_CHARS];
    if (!cli_find_beside(name, path, sizeof path)) {
        return cli_fail("this needs %s, which was not built (looked for %s).\n"
                        "Install the Debian packages %s, then build and install tmsim again.",
                        name, path, packages);
    }
    char **const argv = calloc((size_t)count + 2, sizeof *argv);
    if (argv != NULL) {
        argv[0] = path;
        memcpy(argv + 1, arguments, (size_t)count * sizeof *argv);
        execv(path, argv);
    }
    const int status = cli_fail("cannot start %s: %s", path, strerror(errno));
    free(argv);
    return status;
}
