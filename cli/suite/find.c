/* Finding vectors. */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/suite/suite.h"

enum { PATH_CHARS = 4096 };

/* The folders above the one being read. A link back to one of them would never end. */
typedef struct ancestor {
    const struct stat *folder;
    const struct ancestor *parent;
} ancestor;

static tms_status add_file(suite *all, const char *path, tms_error *error) {
    if (all->count == all->capacity) {
        const size_t capacity = all->capacity * 2 + 64;
        suite_vector *const vectors = realloc(all->vectors, capacity * sizeof *vectors);
        if (vectors == NULL) {
            return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
        }
        all->vectors = vectors;
        all->capacity = capacity;
    }
    char *const copy = strdup(path);
    if (copy == NULL) {
        return tms_fail(error, TMS_ERR_MEMORY, "out of memory");
    }
    all->vectors[all->count++] = (suite_vector){.path = copy};
    return TMS_OK;
}

static tms_status cannot_read(const char *path, tms_error *error) {
    return tms_fail(error, TMS_ERR_IO, "cannot read '%s': %s", path, strerror(errno));
}

static bool is_within_itself(const ancestor *here) {
    for (const ancestor *above = here->parent; above != NULL; above = above->parent) {
        if (here->folder->st_ino != 0 && above->folder->st_ino == here->folder->st_ino &&
            above->folder->st_dev == here->folder->st_dev) {
            return true;
        }
    }
    return false;
}

static tms_status add_folder(suite *all, const char *path, const ancestor *here, tms_error *error) {
    if (is_within_itself(here)) {
        return TMS_OK;
    }
    DIR *const folder = opendir(path);
    if (folder == NULL) {
        return cannot_read(path, error);
    }
    tms_status status = TMS_OK;
    for (const struct dirent *entry; status == TMS_OK && (entry = readdir(folder)) != NULL;) {
        /* '_' marks the scripts that are only included by others. */
        if (entry->d_name[0] == '.' || entry->d_name[0] == '_') {
            continue;
        }
        char inner[PATH_CHARS];
        snprintf(inner, sizeof inner, "%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/",
                 entry->d_name);
        const char *const extension = strrchr(entry->d_name, '.');
        struct stat file;
        if (stat(inner, &file) == 0 && S_ISDIR(file.st_mode)) {
            status = add_folder(all, inner, &(ancestor){&file, here}, error);
        } else if (extension != NULL && tms_same_name(extension, ".stim")) {
            status = add_file(all, inner, error);
        }
    }
    closedir(folder);
    return status;
}

tms_status suite_add(suite *all, const char *path, tms_error *error) {
    struct stat file;
    if (stat(path, &file) != 0) {
        return cannot_read(path, error);
    }
    if (S_ISREG(file.st_mode)) {
        return add_file(all, path, error);
    }
    const size_t before = all->count;
    const tms_status status = add_folder(all, path, &(ancestor){&file, NULL}, error);
    if (status == TMS_OK && all->count == before) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "no vectors in '%s'. A vector is a script whose name ends in .stim.", path);
    }
    return status;
}

static int by_path(const void *left, const void *right) {
    return strcmp(((const suite_vector *)left)->path, ((const suite_vector *)right)->path);
}

void suite_select(suite *all, size_t shard, size_t shards) {
    qsort(all->vectors, all->count, sizeof *all->vectors, by_path);
    size_t kept = 0;
    size_t number = 0;
    for (size_t i = 0; i < all->count; i++) {
        const bool is_repeat =
            i + 1 < all->count && by_path(&all->vectors[i], &all->vectors[i + 1]) == 0;
        if (!is_repeat && number++ % shards == shard - 1) {
            all->vectors[kept++] = all->vectors[i];
        } else {
            free(all->vectors[i].path);
        }
    }
    all->count = kept;
}

size_t suite_count(const suite *all, tms_vector_outcome outcome) {
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++) {
        count += all->vectors[i].outcome == outcome ? 1 : 0;
    }
    return count;
}

void suite_free(suite *all) {
    for (size_t i = 0; i < all->count; i++) {
        free(all->vectors[i].path);
        free(all->vectors[i].details);
    }
    free(all->vectors);
}
