/* Every rule fires, alone, on its fault, and stays silent on a legal twin right at the limit. */
#include "tests/core/rules.h"

static void check_fault(const fault *test) {
    printf("%s: %s\n", test->rule, test->says);
    fflush(stdout);
    tms_board *board = board_of(test->chips);
    test->play(board, test, test->faulty);
    CHECK_FINDINGS(board, test->rule);
    const tms_finding *const found = finding(board, test->rule);
    char text[sizeof found->message + sizeof found->advice];
    snprintf(text, sizeof text, "%s %s", found->message, found->advice);
    CHECK_HAS(text, test->says);
    CHECK_EQ(text[strlen(text) - 1] == '.' || text[strlen(text) - 1] == '?', true);
    CHECK(found->advice[0] != '\0' && found->first_ps <= tms_now(board));
    tms_board_free(board);

    board = board_of(test->legal_chips != NULL ? test->legal_chips : test->chips);
    test->play(board, test, test->legal);
    CHECK_FINDINGS(board, "");
    CHECK_EQ(tms_finding_count(board, TMS_NOTE), 0);
    tms_board_free(board);
}

int main(void) {
    const fault *const lists[] = {clocked_faults, rz_faults, dmx_faults, chip_faults};
    const tms_rule *rule = NULL;
    size_t rules = 0;
    for (; (rule = tms_rule_at(rules)) != NULL; rules++) {
        size_t cases = 0;
        for (size_t list = 0; list < COUNT(lists); list++) {
            for (const fault *test = lists[list]; test->rule != NULL; test++) {
                if (strcmp(test->rule, rule->name) == 0) {
                    check_fault(test);
                    cases++;
                }
            }
        }
        check_true(cases > 0, rule->name, __FILE__, __LINE__);
    }
    CHECK_EQ(rules, 47);
    return 0;
}
