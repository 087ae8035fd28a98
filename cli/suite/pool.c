/* Running vectors on every core. */
#include <pthread.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/suite/suite.h"

enum { JOBS_MAX = 256, STACK_BYTES = 8 << 20 };

typedef struct {
    suite *all;
    const tms_vector_options *options;
    void (*on_done)(const suite_vector *vector);
    pthread_mutex_t lock;
    size_t started;
    size_t told;
} pool;

static double now_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void run_one(suite_vector *vector, const tms_vector_options *options) {
    const double start = now_seconds();
    tms_error details;
    vector->outcome = tms_vector_run(vector->path, options, &details);
    vector->details = details.message[0] != '\0' ? strdup(details.message) : NULL;
    vector->seconds = now_seconds() - start;
}

static void *work(void *user) {
    pool *const shared = user;
    suite *const all = shared->all;
    pthread_mutex_lock(&shared->lock);
    while (shared->started < all->count) {
        suite_vector *const vector = &all->vectors[shared->started++];
        pthread_mutex_unlock(&shared->lock);
        run_one(vector, shared->options);
        pthread_mutex_lock(&shared->lock);
        vector->is_done = true;
        while (shared->told < all->count && all->vectors[shared->told].is_done) {
            shared->on_done(&all->vectors[shared->told++]);
        }
    }
    pthread_mutex_unlock(&shared->lock);
    return NULL;
}

static size_t core_count(void) {
#ifdef _WIN32
    return (size_t)pthread_num_processors_np();
#else
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
#endif
}

void suite_run(suite *all, const tms_vector_options *options, size_t jobs,
               void (*on_done)(const suite_vector *vector)) {
    pool shared = {
        .all = all, .options = options, .on_done = on_done, .lock = PTHREAD_MUTEX_INITIALIZER};
    jobs = jobs != 0 ? jobs : core_count();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    /* This thread works too, so the suite runs even if no other can be started. */
    pthread_t threads[JOBS_MAX];
    size_t count = 0;
    while (count + 1 < jobs && count + 1 < all->count && count < JOBS_MAX &&
           pthread_create(&threads[count], &attributes, work, &shared) == 0) {
        count++;
    }
    work(&shared);
    while (count > 0) {
        pthread_join(threads[--count], NULL);
    }
    pthread_attr_destroy(&attributes);
}
