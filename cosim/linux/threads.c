/* The threads of the program and of its descendants, as /proc lists them. */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "cosim/linux/program.h"

typedef struct {
    void (*on_thread)(void *user, pid_t process, pid_t thread); /* before its children are listed */
    void (*after_process)(pid_t process);                       /* may be NULL */
    void *user;
} visitor;

static FILE *open_thread_file(pid_t process, pid_t thread, const char *name) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task/%d/%s", (int)process, (int)thread, name);
    return fopen(path, "re");
}

/* From a "children" file, which may be NULL. Returns 0 at the end, and closes the file. */
static pid_t next_child(FILE *file) {
    char word[16];
    const pid_t child =
        file != NULL && fscanf(file, "%15s", word) == 1 ? (pid_t)strtol(word, NULL, 10) : 0;
    if (child <= 0 && file != NULL) {
        fclose(file);
    }
    return child;
}

static void visit(pid_t process, const visitor *v);

static void visit_children(pid_t process, pid_t thread, const visitor *v) {
    FILE *file = open_thread_file(process, thread, "children");
    for (pid_t child = next_child(file); child > 0; child = next_child(file)) {
        visit(child, v);
    }
}

static void visit(pid_t process, const visitor *v) {
    char path[32];
    snprintf(path, sizeof path, "/proc/%d/task", (int)process);
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder != NULL && (entry = readdir(folder)) != NULL;) {
        const pid_t thread = (pid_t)strtol(entry->d_name, NULL, 10);
        if (thread > 0) {
            v->on_thread(v->user, process, thread);
            visit_children(process, thread, v);
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
    if (v->after_process != NULL) {
        v->after_process(process);
    }
}

static bool is_orphan(const tms_program *program, pid_t child) {
    for (size_t i = 0; i < program->stranger_count; i++) {
        if (program->strangers[i] == child) {
            return false;
        }
    }
    return child != program->pid || program->has_ended;
}

static void visit_program(const tms_program *program, const visitor *v) {
    if (!program->has_ended) {
        visit(program->pid, v);
    }
    if (program->stranger_count == TMS_STRANGERS_MAX) {
        return; /* too many to tell from orphans */
    }
    FILE *file = open_thread_file(getpid(), getpid(), "children");
    for (pid_t child = next_child(file); child > 0; child = next_child(file)) {
        if (is_orphan(program, child)) {
            visit(child, v);
        }
    }
}

void tms_threads_adopt(tms_program *program) {
    FILE *file = open_thread_file(getpid(), getpid(), "children");
    for (pid_t child = next_child(file); child > 0; child = next_child(file)) {
        if (program->stranger_count < TMS_STRANGERS_MAX) {
            program->strangers[program->stranger_count++] = child;
        }
    }
    prctl(PR_SET_CHILD_SUBREAPER, 1UL);
}

static void count_thread(void *user, pid_t process, pid_t thread) {
    (void)process;
    (void)thread;
    ++*(size_t *)user;
}

size_t tms_threads_count(const tms_program *program) {
    size_t count = 0;
    visit_program(program, &(visitor){count_thread, NULL, &count});
    return count;
}

typedef struct {
    bool (*is_excused)(const void *user, pid_t thread);
    const void *user;
    bool has_running;
    uint64_t history; /* changes whenever one of the threads has run */
} survey;

static void survey_thread(void *user, pid_t process, pid_t thread) {
    static const char switches[] = "voluntary_ctxt_switches:";
    static const char state[] = "State:\t";
    survey *s = user;
    if (s->has_running || s->is_excused(s->user, thread)) {
        return;
    }
    s->history += (uint64_t)thread;
    FILE *file = open_thread_file(process, thread, "status");
    if (file == NULL) {
        return;
    }
    for (char line[256]; fgets(line, sizeof line, file) != NULL;) {
        if (strncmp(line, state, strlen(state)) == 0) {
            s->has_running = line[strlen(state)] == 'R' || line[strlen(state)] == 'D';
        } else if (strncmp(line, switches, strlen(switches)) == 0) {
            s->history += strtoull(line + strlen(switches), NULL, 10) << 32;
        }
    }
    fclose(file);
}

bool tms_threads_are_blocked(const tms_program *program,
                             bool (*is_excused)(const void *user, pid_t thread), const void *user) {
    survey first = {is_excused, user, false, 0};
    survey second = first;
    visit_program(program, &(visitor){survey_thread, NULL, &first});
    if (first.has_running || first.history == 0) {
        return !first.has_running;
    }
    /* One pass can miss a thread that another wakes behind its back. */
    visit_program(program, &(visitor){survey_thread, NULL, &second});
    return !second.has_running && second.history == first.history;
}

/* A parent is stopped first, so that it does not complain of its children or start more. */
static void stop_process(void *user, pid_t process, pid_t thread) {
    (void)user;
    (void)thread;
    kill(process, SIGSTOP);
}

static void kill_process(pid_t process) {
    kill(process, SIGKILL);
}

void tms_threads_kill(const tms_program *program) {
    visit_program(program, &(visitor){stop_process, kill_process, NULL});
}
