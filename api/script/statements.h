/* The statements of the language. Each file has a table of its own, ended by a NULL name. */
#ifndef TMS_SCRIPT_STATEMENTS_H
#define TMS_SCRIPT_STATEMENTS_H

#include "api/script/parser.h"

const tms_verb *tms_control_verbs(void);
const tms_verb *tms_variable_verbs(void);
const tms_verb *tms_chip_verbs(void);
const tms_verb *tms_traffic_verbs(void);
const tms_verb *tms_timing_verbs(void);
const tms_verb *tms_replay_verbs(void);
const tms_verb *tms_expect_verbs(void);

/* Parses statements up to the word that ends their block. */
const tms_statement *tms_statements_parse(tms_parser *parser);
/* Parses a whole file, which need not outlive the call. */
const tms_statement *tms_statements_parse_file(tms_parser *parser, const char *name,
                                               const char *text);
/* Offers every word that can begin a statement. */
void tms_statement_suggest(tms_suggestion *suggestion);
/* For a statement without arguments. */
const void *tms_statement_parse_nothing(tms_parser *parser);

tms_identifier tms_variable_parse_name(tms_parser *parser);
/* Returns the slot of the variable, which is made if it is new. */
size_t tms_variable_declare(tms_parser *parser, const char *at, const tms_identifier *name,
                            tms_variable_kind kind);
/* The verb of "NAME = ...", if that is next and NAME is a variable; else NULL. */
const tms_verb *tms_variable_assignment(tms_parser *parser);

/* The chip that a script talks to until it says `use`. */
size_t tms_script_first_chip(const tms_script *script, const tms_board *board);

#endif
