/* What the commands of `tmsim` share. */
#ifndef TMSIM_CLI_H
#define TMSIM_CLI_H

#include <tmsim.h>

enum { CLI_PASSED = 0, CLI_FAILED = 1, CLI_CANNOT_RUN = 2 };

/* A command gets its own name as argv[0], and returns the exit status. */
int cli_run(int argc, char **argv);
int cli_view(int argc, char **argv); /* also `render` */
int cli_test(int argc, char **argv);
int cli_info(int argc, char **argv);
int cli_exec(int argc, char **argv);
int cli_chips(int argc, char **argv);
int cli_explain(int argc, char **argv);

/* Prints "tmsim: " and the message on standard error, and returns CLI_CANNOT_RUN. */
int cli_fail(const char *format, ...) TMS_PRINTF(1, 2);

/* Prints the help and returns true if -h or --help is among the arguments before any "--". */
bool cli_answer_help(const tms_help *help, int argc, char **argv);
/* "-" alone is standard input, not an option. */
bool cli_is_option(const char *argument);
/* For a command that takes at most one name and some switches; `given` has an entry for each row
 * of `switches`. Reports what is wrong and returns false. */
bool cli_take_name(const tms_option *switches, int argc, char **argv, const char **name,
                   bool *given);

/* The path of a file given relative to the folder of this executable. False if it is not there. */
bool cli_find_beside(const char *relative, char *path, size_t size);
/* Becomes the program `name`, from the same folder, with `count` arguments. Returns only on
 * failure; if the program was not built, the message names its Debian `packages`. */
int cli_hand_over(const char *name, const char *packages, int count, char **arguments);

#endif
