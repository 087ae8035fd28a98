/* Mistakes are named with their place, and no script passes a limit. */
#include "tests/script/play.h"

static void refuses(const char *text, const char *place, const char *cause) {
    const outcome result = play_on(tms_board_open("tm2665", NULL), text);
    CHECK_HAS(result.error.message, place);
    CHECK_HAS(result.error.message, cause);
    CHECK(result.status > TMS_NACK);
}

static void mistyped_words_get_the_nearest_one(void) {
    refuses("\n  wirte 1", "t.stim:2:3: ", "Did you mean 'write'?");
    refuses("delay 5ms", ":1:1: ", "Did you mean 'wait 5ms'?");
    refuses("uint8_t font[] = {1};", ":1:1: ", "table font =");
    refuses("SDA low", ":1:1: ", "'pin SDA low'");
    refuses("frobnicate", ":1:1: ", "The usual ones");
    refuses("for (n = 0; n < 8; n++) {}", ":1:5: ", "for n in 0..7");
    refuses("for n in range(8) {}", ":1:10: ", "0..255");
    refuses("reset 300us", ":1:7: ", "bus reset=");
    refuses("expect i2c.read", ":1:8: ", "expect finding i2c.read");
    refuses("expect SDA 1", ":1:8: ", "'pin SDA");
    refuses("expect u1 GRID1.SEG1 level 1", ":1:11: ", "u2.GRID1.SEG1");
    refuses("chip tm2656", ":1:6: ", "'tm2665'");
    refuses("let level = 1; write levle", ":1:22: ", "'level'");
    refuses("write sin(3)", ":1:7: ", "'sin8'");
    refuses("write C0", ":1:7: ", "0xC0");
    refuses("pin SAD low", ":1:5: ", "SDA");
    refuses("pin SDA hihg", ":1:9: ", "'high'");
    refuses("bus lwo=1us", ":1:5: ", "low");
    refuses("expect GRID1.SEG1 dutty 1", ":1:19: ", "'duty'");
    refuses("expect GRID1.SEG1 128", ":1:8: ", "GRID1.SEG1 level");
    refuses("expect register GRN 1", ":1:17: ", "GR_N");
    refuses("expect no fidnings", ":1:11: ", "'findings'");
    refuses("allow i2c.reed", ":1:7: ", "i2c.read");
    refuses("replay x.vcd glich 1ns", ":1:14: ", "'glitch'");
}

static void doubtful_values_are_refused(void) {
    refuses("write 1 256", ":1:9: ", "from 0 to 255, and this is 256");
    refuses("write 1 -1", ":1:9: ", "this is -1");
    refuses("write 3F", ":1:7: ", "0x3F");
    refuses("write 010", ":1:7: ", "leading zero");
    refuses("write rgb(1, 256, 3)", ":1:14: ", "from 0 to 255");
    refuses("write 1.5", ":1:7: ", "whole number");
    refuses("write 1+2*3", ":1:10: ", "repeat or multiply");
    refuses("write 2*3+1", ":1:7: ", "'*' repeats");
    refuses("write to 0xA8 1", ":1:10: ", "7-bit");
    refuses("bits 101", ":1:6: ", "a bit must be");
    refuses("wait 5", ":1:6: ", "needs a unit");
    refuses("wait 1ms + 5", ":1:6: ", "unit missing");
    refuses("wait 1ms - 2ms", ":1:6: ", "negative");
    refuses("wait 2ms; wait until 1ms", ":1:22: ", "has passed");
    refuses("wait 1\xC2\xB5s 2", ":1:10: ", "the end of the statement");
}

static void bad_arithmetic_is_an_error(void) {
    refuses("write 1/(1-1)", ":1:10: ", "division by zero");
    refuses("let a = 1<<62; a = a + a", ":1:20: ", "64 bits");
    refuses("write 1<<63", ":1:10: ", "a shift");
    refuses("write 99999999999999999999", ":1:7: ", "64 bits");
    refuses("table t = 1 2; write t[2]", ":1:24: ", "from 0 to 1");
    refuses("write 0..5 step 0", ":1:17: ", "never end");
    refuses("let a = 1; a = 1ms", ":1:12: ", "cannot become a time");
}

static void misplaced_statements_are_explained(void) {
    refuses("reset", ":1:1: ", "does not apply to u1, a TM2665");
    refuses("write 1\nchip tm3130", ":2:6: ", "use u2");
    refuses("repeat 2\nwrite 1\n", ":1:8: ", "never closed");
    refuses("write 1\nend", ":2:1: ", "no 'repeat'");
    refuses("write \"abc", ":1:7: ", "not closed");
    refuses("write 1 /* 2", ":1:9: ", "never closed");
    refuses("let n = 1; n *= 1ms", ":1:12: ", "cannot become a time");
    refuses("chip tm3130 4", ":1:13: ", "count=4");
    refuses("n = 1", ":1:1: ", "let n");
    refuses("expect GRID1.SEG1 on-time 1us", ":1:1: ", "measure");
    refuses("expect levels 0*129", ":1:1: ", "129 levels here for 128 LEDs");
    CHECK_HAS(play_on(tms_board_new(), "write 1").error.message, "no chip is named");
}

static void refuses_repeated(const char *start, const char *part, size_t count, const char *cause) {
    const size_t size = strlen(part);
    char *const text = calloc(strlen(start) + size * count + 1, 1);
    CHECK(text != NULL);
    char *end = text + sprintf(text, "%s", start);
    for (size_t i = 0; i < count; i++) {
        end += sprintf(end, "%s", part);
    }
    refuses(text, "the limit of", cause);
    free(text);
}

static void limits_hold(void) {
    refuses_repeated("write ", "1 ", 50000, "100000 bytes in a line");
    refuses_repeated("", "repeat 1\n", 100000, "32 nested blocks");
    refuses_repeated("write ", "(", 9000, "32 nested brackets");
    refuses_repeated("write ", "[\n", 100000, "32 nested brackets");
    refuses_repeated("write (", "1+\n", 100000, "200 operators");
    refuses_repeated("write (", "-\n", 100000, "signs");
    refuses_repeated("write (", "1?1:\n", 100000, "choices");
    refuses_repeated("", "# a comment of thirty-two bytes\n", 1 << 19 | 1, "bytes of text");
    refuses("write 0*2000000000", ":1:1: ", "4194304 values");
    refuses("write 0..1<<60", ":1:1: ", "4194304 values");
    refuses("table t = 1; repeat 99 { t = t t }", ":1:26: ", "4194304 values");
    refuses("repeat 1<<60 { }", ":1:1: ", "steps of work");
    refuses("write [for a in 0..1<<60: ]", ":1:1: ", "steps of work");
    refuses("repeat 200 { wait 24h }", ":1:19: ", "100 days");
}

/* Whatever the result, it must come without a crash, and an error must have a place. */
static void scrambled_scripts_end_cleanly(void) {
    static const char *const words[] = {
        "write", "write 1", "wait",   "1ms", "for n in", "0..3", "end",    "\n",    "\n",
        ";",     "let n =", "n",      "[",   "]",        "(",    ")",      "*",     "-",
        "2",     "0x3F",    "{",      "}",   "if",       "else", "?",      ":",     "table t =",
        "t",     "t[",      "expect", "u{",  "pin",      "SDA",  "bus",    "level", "\"a\"",
        "1.5",   "within",  "%",      "/",   "bits",     "rgb(", "repeat", "use"};
    uint64_t seed = 1;
    size_t ran = 0;
    for (size_t round = 0; round < 5000; round++) {
        char text[4096] = "";
        for (uint64_t count = random_in(&seed, 1, 7); count > 0; count--) {
            append(&text, words[random_in(&seed, 0, COUNT(words) - 1)]);
            append(&text, random_in(&seed, 0, 5) > 0 ? " " : "");
        }
        const outcome result = play_on(tms_board_open("tm2665", NULL), text);
        ran += result.status == TMS_OK ? 1 : 0;
        CHECK_HAS(result.error.message, result.status == TMS_OK ? "" : "t.stim:");
    }
    CHECK(ran > 50);
}

int main(void) {
    RUN(mistyped_words_get_the_nearest_one);
    RUN(doubtful_values_are_refused);
    RUN(bad_arithmetic_is_an_error);
    RUN(misplaced_statements_are_explained);
    RUN(limits_hold);
    RUN(scrambled_scripts_end_cleanly);
    return 0;
}
