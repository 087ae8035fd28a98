/* Board files and layouts. Expected places are worked out by hand from docs/board-files.md. */
#include <tmsim.h>

#include "tests/support/check.h"

static const char path[] = "layout-test.ini";

static tms_board *try_load(const char *text, tms_status *status) {
    FILE *const file = fopen(path, "wb");
    CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
    tms_board *const board = tms_board_new();
    *status = tms_board_load(board, path);
    remove(path);
    return board;
}

static tms_board *load(const char *text) {
    tms_status status = TMS_OK;
    tms_board *const board = try_load(text, &status);
    if (status != TMS_OK) {
        fprintf(stderr, "%s\n", tms_board_error(board));
    }
    CHECK_EQ(status, TMS_OK);
    return board;
}

static size_t place_count(tms_board *board) {
    size_t count = 0;
    tms_layout(board, &count);
    return count;
}

static tms_place place_of(tms_board *board, size_t chip, size_t led) {
    size_t count = 0;
    const tms_place *const places = tms_layout(board, &count);
    size_t i = 0;
    while (i < count && (places[i].chip != chip || places[i].led != led)) {
        i++;
    }
    CHECK(i < count);
    return places[i];
}

static bool is_at(tms_board *board, size_t chip, size_t led, double x, double y) {
    const tms_place place = place_of(board, chip, led);
    return fabs(place.x - x) < 0.001 && fabs(place.y - y) < 0.001;
}

static uint32_t colour_of(tms_board *board, size_t chip, size_t led) {
    const tms_place place = place_of(board, chip, led);
    return (uint32_t)(place.rgb[0] << 16 | place.rgb[1] << 8 | place.rgb[2]);
}

static void a_chip_defaults_to_grids_down_and_segments_across(void) {
    tms_board *const board = tms_board_open("tm2665", NULL);
    CHECK_EQ(place_count(board), 128);
    CHECK(is_at(board, 0, 0, 0, 0) && is_at(board, 0, 2 * 16 + 5, 5, 2));
    CHECK_EQ(tms_board_add(board, "tm19312"), TMS_OK);
    CHECK_EQ(place_count(board), 140);
    CHECK(is_at(board, 1, 11, 11, 9));
    tms_board_free(board);
}

static void many_nodes_default_to_a_full_block_of_pixels(void) {
    tms_board *const board = tms_board_open("tm512bce:count=170", NULL);
    CHECK(is_at(board, 17, 0, 0, 1) && is_at(board, 169, 0, 16, 9) && is_at(board, 169, 2, 16, 9));
    CHECK_EQ(colour_of(board, 3, 1), 0x00FF00);
    tms_board_free(board);
}

static void sections_name_chips_and_pass_their_keys_on(void) {
    tms_board *const board = load("\xEF\xBB\xBF; made on Windows\r\n"
                                  "[Left Sign]\r\n  TYPE = TM3130 # two\r\n  Count: 2\r\n"
                                  "Color = \"#102030\" ; dim\r\n"
                                  "[tm2665]\r\n[tm2665]\r\nbus = other\r\n"
                                  "[x]\r\nchip=tm19312\r\nname=ring");
    CHECK_EQ(tms_chip_count(board), 5);
    CHECK(strcmp(tms_chip_name(board, 1), "Left_Sign2") == 0);
    CHECK(strcmp(tms_chip_name(board, 2), "u3") == 0);
    CHECK(strcmp(tms_chip_name(board, 4), "ring") == 0);
    CHECK(tms_chip_bus(board, 2) != tms_chip_bus(board, 3));
    CHECK_EQ(colour_of(board, 1, 7), 0x102030);
    tms_board_free(board);
}

static void tiles_turn_and_snake(void) {
    /* Sideways, a tile is 4 wide and 8 high, and with the gap takes 5 by 9. */
    tms_board *const board =
        load("[tm3130]\ncount=4\nacross=2\ngap=1\nserpentine=yes\nrotate=90 90 270 270\n");
    CHECK(is_at(board, 0, 0, 3, 0) && is_at(board, 0, 7, 3, 7) && is_at(board, 0, 24, 0, 0));
    CHECK(is_at(board, 1, 0, 8, 0) && is_at(board, 2, 0, 5, 16) && is_at(board, 3, 31, 3, 9));
    tms_board_free(board);
}

static void a_part_fitted_matrix_mirrors_and_transposes(void) {
    tms_board *const board = load("[tm2612]\nrows=5\ncolumns=7\ntranspose=yes\nmirror=yes\n");
    CHECK_EQ(place_count(board), 35);
    CHECK(is_at(board, 0, 0, 4, 0) && is_at(board, 0, 4 * 10 + 6, 0, 6));
    tms_board_free(board);
}

static void three_columns_make_a_pixel(void) {
    tms_board *const board = load("[tm2665]\npixel=GRB\n");
    CHECK_EQ(place_count(board), 8 * 15);
    CHECK(is_at(board, 0, 16 + 3, 1, 1) && is_at(board, 0, 16 + 5, 1, 1));
    CHECK(colour_of(board, 0, 3) == 0x00FF00 && colour_of(board, 0, 4) == 0xFF0000);
    tms_board_free(board);
}

static void digits_follow_their_wiring(void) {
    tms_board *const board =
        load("[tm3130]\nlayout=digits\nsegments=dp g f e d c b -\ncolons=2\nfitted=3\n");
    CHECK_EQ(place_count(board), 3 * 7 + 1);
    const tms_place middle = place_of(board, 0, 1);
    const tms_place upper_right = place_of(board, 0, 6);
    CHECK(middle.shape == TMS_SHAPE_BAR && middle.width > middle.height);
    CHECK(upper_right.height > upper_right.width);
    CHECK(upper_right.x > middle.x && upper_right.y < middle.y);
    CHECK(is_at(board, 0, 8 + 1, middle.x + 7, middle.y));
    CHECK(place_of(board, 0, 0).y > middle.y && place_of(board, 0, 8).y < middle.y);
    tms_board_free(board);
}

static void strips_snakes_and_rings_adjoin(void) {
    tms_board *const board = load("[tm512bce]\ncount=6\nlayout=serpentine\nacross=3\n"
                                  "[tm19312]\nlayout=strip\nat=right\n"
                                  "[tm3130]\nlayout=ring\nfitted=4\nat=20, 30\n"
                                  "[tm2612]\nat=below\n");
    CHECK(is_at(board, 2, 0, 2, 0) && is_at(board, 3, 0, 2, 1) && is_at(board, 5, 0, 0, 1));
    CHECK(is_at(board, 6, 0, 3, 0) && is_at(board, 6, 11, 14, 0));
    const double radius = sqrt(0.5);
    CHECK(is_at(board, 7, 0, 20 + radius, 30) && is_at(board, 7, 1, 20 + 2 * radius, 30 + radius));
    CHECK(is_at(board, 8, 0, 20, 33));
    tms_board_free(board);
}

static void sections_on_top_of_each_other_get_a_note(void) {
    static const struct {
        const char *text;
        size_t notes;
    } cases[] = {
        {"[tm2665]\n[tm3130]\nat = 15, 7\n", 1},
        {"[tm2665]\n[tm3130]\nat = 16, 7\n", 0},
        {"[tm3130]\nlayout = digits\n[tm512bce]\nat = 1, 0\n", 1},
        {"[tm3130]\nlayout = ring\n[tm512bce]\nat = 5, 5\n", 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tms_board *const board = load(cases[i].text);
        size_t count = 0;
        const tms_remark *const remarks = tms_remarks(board, &count);
        CHECK_EQ(count, cases[i].notes);
        CHECK(count == 0 || strstr(remarks->text, "u2 lies on top of that of u1") != NULL);
        tms_board_free(board);
    }
}

static void a_long_comment_is_no_error(void) {
    char text[2048];
    snprintf(text, sizeof text, "[tm2665] # %01500d\nrows = 2\n", 0);
    tms_board *const board = load(text);
    CHECK_EQ(place_count(board), 32);
    tms_board_free(board);
}

static void a_title_and_a_decimal_comma_are_read(void) {
    tms_board *const board =
        load("Front panel, rev. 2: LEDs\n\n[tm19312]\nrext = 3300,0\nvdd = 3,3\n");
    tms_board *const plain = load("[tm19312]\nrext = 3300\nvdd = 3.3\n");
    CHECK_NEAR(tms_net_at(board, 0)->high_min_v, tms_net_at(plain, 0)->high_min_v, 0);
    tms_chip_state states[2];
    tms_chip_state_get(board, 0, &states[0]);
    tms_chip_state_get(plain, 0, &states[1]);
    CHECK_NEAR(states[0].drive_ma, states[1].drive_ma, 0);
    tms_board_free(board);
    tms_board_free(plain);
}

static void mistakes_name_their_line(void) {
    char long_line[512];
    snprintf(long_line, sizeof long_line, "[tm2665]\nname = %0300d\n", 0);
    const char *const cases[][3] = {
        {"# nothing\n", "ini: ", "no chips"},
        {"type = tm2665\n", "ini:1: ", "before any section"},
        {"[tm2656]\n", "ini:1: ", "Did you mean 'tm2665'?"},
        {"[a]\n\ntype = tm3131\n", "ini:3: ", "tm3130"},
        {"[tm2665\n", "ini:1: ", "expected '[NAME]'"},
        {"[tm2665] rows = 2\n", "ini:1: ", "expected '[NAME]'"},
        {"[tm2665]\nrows 2\n", "ini:2: ", "'rows 2'"},
        {"[tm2665]\nrotat = 90\n", "ini:2: ", "Did you mean 'rotate'?"},
        {"[tm3130]\ncuont = 2\n", "ini:2: ", "Did you mean 'count'?"},
        {"[tm2665]\ncolour = ambre\n", "ini:2: ", "Did you mean 'amber'?"},
        {"[tm2665]\ncolour = red\ncolor = blue\n", "ini:3: ", "already set on line 2"},
        {"[tm2665]\nrows = 9\n", "ini:2: ", "from 1 to 8"},
        {"[tm2665]\nvdd = 3,300\n", "ini:2: ", "decimal mark"},
        {"[tm3130]\nvdd = 5\ncount = many\ngap = 1\n", "ini:3: ", "many"},
        {"[tm2665]\nsegments = a b\n", "ini:2: ", "needs layout = digits"},
        {"[tm3130]\nlayout = digits\ncolons = 4 5\n", "ini:3: ", "no digit 5; the last is 4"},
        {"[tm3130]\ncolons = 8\nlayout = digits\ncount = 2\nfitted = 7\n", "ini:2: ", "last is 7"},
        {"[tm3130]\ncount = 2\nrotate = 0 90\n", "ini:3: ", "only when square"},
        {"[a]\ntype = tm2665\n[a]\ntype = tm3130\n", "ini:3: ", "'a'"},
        {long_line, "ini:2: ", "longer than 190 bytes"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tms_status status = TMS_OK;
        tms_board *const board = try_load(cases[i][0], &status);
        CHECK(status != TMS_OK);
        CHECK_HAS(tms_board_error(board), cases[i][1]);
        CHECK_HAS(tms_board_error(board), cases[i][2]);
        tms_board_free(board);
    }
}

int main(void) {
    RUN(a_chip_defaults_to_grids_down_and_segments_across);
    RUN(many_nodes_default_to_a_full_block_of_pixels);
    tms_status status = TMS_OK;
    tms_board_free(try_load("[tm2665]\n", &status));
    if (status == TMS_ERR_UNSUPPORTED) {
        return TEST_SKIPPED;
    }
    RUN(sections_name_chips_and_pass_their_keys_on);
    RUN(tiles_turn_and_snake);
    RUN(a_part_fitted_matrix_mirrors_and_transposes);
    RUN(three_columns_make_a_pixel);
    RUN(digits_follow_their_wiring);
    RUN(strips_snakes_and_rings_adjoin);
    RUN(sections_on_top_of_each_other_get_a_note);
    RUN(a_long_comment_is_no_error);
    RUN(a_title_and_a_decimal_comma_are_read);
    RUN(mistakes_name_their_line);
    return 0;
}
