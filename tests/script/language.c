/* Values, expressions and loops, seen as the bytes that reach a TM2612. */
#include "tests/script/play.h"

static void sends(const char *text, const char *traffic) {
    check_traffic("tm2612", text, traffic);
}

static void takes(const char *text, tms_ps time_ps) {
    CHECK_EQ(pass("tm2612", text).end_ps, time_ps);
}

static void numbers_are_read_in_every_base(void) {
    sends("write 63 0x3f 0X3F 0b0011_1111 '?' 07 00", "[3F 3F 3F 3F 3F 07 00]");
    sends("write 0x1e+1 0xE0", "[1F E0]");
    sends("write 16h 04H 0Bh 1Eh 0x80u 7UL", "[16 04 0B 1E 80 07]");
}

static void lists_repeat_ramp_and_group(void) {
    sends("write 1 2*3 4*0 5", "[01 02 02 02 05]");
    sends("write 1..3 9..7 0..10 step 4 6 to 2 step -2", "[01 02 03 09 08 07 00 04 08 06 04 02]");
    sends("write [1 [2]*2]*2", "[01 02 02 01 02 02]");
    sends("write [for n in 0..3: 1<<n] \"Az\" rgb(0x123456)*2",
          "[01 02 04 08 41 7A 12 34 56 12 34 56]");
    sends("write rgb(1, 2, 1+2)*2", "[01 02 03 01 02 03]");
    sends("let n = 3; write n*2 (n*2) 0x40+n 9 - n", "[03 03 06 43 06]");
    sends("table t = 5 -2 3; write t[0] + t[1] len(t)", "[03 03]");
}

static void long_lists_keep_their_order(void) {
    char text[1024] = "table t =";
    for (int i = 0; i < 200; i++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), " %d", i);
    }
    snprintf(text + strlen(text), sizeof text - strlen(text), "\nwrite t[63] t[64] t[199] len(t)");
    sends(text, "[3F 40 C7 C8]");
}

static void operators_follow_c(void) {
    sends("write (2+3*4) (20-5-3) (7/2) (7%4) (-7/2+9) (1<<4>>1) (1|6&3^8) (~0&0xF)",
          "[0E 0C 03 03 06 08 0B 0F]");
    sends("write (1<2) (2<2) (2<=2) (3>2) (2>=3) (2==2) (2!=2) !5 (0?1:0?2:3)",
          "[01 00 01 01 00 01 00 00 03]");
    sends("write (0 && 1/0) (2 || 1/0) ((-8>>1)+5) min(3,4) max(3,4) abs(-9)",
          "[00 01 01 03 04 09]");
}

static void sine_and_hue_turn_in_256_steps(void) {
    /* 127.5 + 127.5 x sin(45 degrees) = 217.66 */
    sends("write sin8(0) sin8(32) sin8(64) sin8(192) sin8(-64) cos8(256)", "[80 DA FF 00 00 FF]");
    sends("write rgb(hue(0)) rgb(hue(64)) rgb(hue(128)) rgb(hue(192))",
          "[FF 00 00 7F FF 00 00 FF FF 80 00 FF]");
}

static void random_values_are_in_range_and_repeatable(void) {
    const char *const text = "write [for n in 1..200: 0xA0 + random(3)]";
    const outcome first = pass("tm2612", text);
    CHECK_HAS(pass("tm2612", text).traffic, first.traffic);
    CHECK(strstr(first.traffic, "A0") && strstr(first.traffic, "A1") &&
          strstr(first.traffic, "A2"));
    CHECK(strstr(first.traffic, "A3") == NULL);
}

static void loops_and_choices_nest(void) {
    sends("for a in 1 2\n repeat a\n write a\n end\nend", "[01][02][02]");
    sends("for n = 1 to 3 { if n % 2 { write n } else { write 0 } }", "[01][00][03]");
    sends("for n in 1..2\nif n == 1\nwrite 7\nelse\nwrite 8\nend\nend", "[07][08]");
    sends("for n in 4..5 { write [for n in 1..2: n] n }", "[01 02 04][01 02 05]");
    sends("for n in 1..3\nif n == 1\nwrite 7\nelse if n == 2\nwrite 8\nelse\nwrite 9\nend\nend",
          "[07][08][09]");
    sends("repeat 0 times; write 1; end; write 2", "[02]");
}

static void blocks_may_be_written_as_in_other_languages(void) {
    sends("for n in 1..3\n{\nif (n == 1)\n{\nwrite 7\n}\nelse if (n == 2) {\nwrite 8\n}\nelse\n{\n"
          "write 9\n}\n}",
          "[07][08][09]");
    sends("for n in 1..2 do\nif n == 1 then\nwrite 7\nelif n == 2\nwrite 8\nend if\nend for",
          "[07][08]");
    sends("if 0\nif 1 { write 1 }\nend\nwrite 2", "[02]");
    sends("table t[] = {1, 2}; write t", "[01 02]");
}

static void tables_and_variables_can_change(void) {
    sends("table t = {1, 2,\n 3}\nt[1] = 9\nt = t t[0]\nwrite t*2", "[01 09 03 01 01 09 03 01]");
    sends("let n = 1; repeat 3 { n = n * 2 }; write N", "[08]");
    sends("let n = 1; n += 4; n <<= 2; n--; n ++; n ^= 1; write {n,\n2}", "[15 02]");
    takes("let t = 1ms; t *= 3; t -= 1us; wait t", TMS_US(2999));
    sends("let t = [1 2]; for v in t { t = 7; write v }", "[01][02]");
}

static void times_are_exact(void) {
    takes("wait 1.25us; wait 5 ms; wait 1\xC2\xB5s; wait .5ns; wait 0", 5002250500);
    takes("let frame = 1s/60; let n = 2; wait n*frame; wait n ms; wait (n+1)us", 35336333332);
    takes("wait 1ms; wait until 3ms; wait 1e-3s", TMS_MS(4));
    takes("let h = 1; wait 1 h; repeat 10 { wait 1min }", TMS_S(4200));
}

static void typing_habits_are_tolerated(void) {
    sends("write 1, 2,\n  3, 4,\nwrite 5", "[01 02 03 04][05]");
    sends("\xEF\xBB\xBFWRITE 1,2, 3,\r\n\tWrite\xC2\xA0"
          "4 // four\rwrite 5 /* a\nb */ write 6",
          "[01 02 03][04][05][06]");
    sends("write 1 \\ # it's continued\n 2\xC3\x97"
          "2 \xE2\x80\x9C#\xE2\x80\x9D 9 \xE2\x80\x93 1",
          "[01 02 02 23 08]");
    sends("write 1\xEF\xBC\x8C"
          "2",
          "[01 02]");
}

int main(void) {
    RUN(numbers_are_read_in_every_base);
    RUN(lists_repeat_ramp_and_group);
    RUN(long_lists_keep_their_order);
    RUN(operators_follow_c);
    RUN(sine_and_hue_turn_in_256_steps);
    RUN(random_values_are_in_range_and_repeatable);
    RUN(loops_and_choices_nest);
    RUN(blocks_may_be_written_as_in_other_languages);
    RUN(tables_and_variables_can_change);
    RUN(times_are_exact);
    RUN(typing_habits_are_tolerated);
    return 0;
}
