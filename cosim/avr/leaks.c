/* Linked only into sanitizer builds: simavr does not free all that it allocates. */

/* NOLINTBEGIN(bugprone-reserved-identifier): LeakSanitizer looks for these names. */
const char *__lsan_default_suppressions(void) {
    return "leak:libsimavr\n";
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
/* NOLINTEND(bugprone-reserved-identifier) */
