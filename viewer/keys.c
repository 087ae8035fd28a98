#include "viewer/keys.h"

/* A row has a key for each direction, or one key that Shift turns round. */
static const struct {
    key_help text;
    verb what;
    SDL_Keycode less;
    SDL_Keycode more;
} rows[] = {
    {{"Space", "play", "play or pause"}, DO_PLAY, 0, SDLK_SPACE},
    {{"1 2 3", "view", "eye, slot or camera view (V: the next)"}, DO_NOTHING, 0, 0},
    {{"← →", "slot", "step by a scan slot"}, DO_SLOT, SDLK_LEFT, SDLK_RIGHT},
    {{"F", "frame", "step by a scan frame"}, DO_FRAME, 0, SDLK_f},
    {{"T", "transfer", "step by a bus transfer"}, DO_TRANSFER, 0, SDLK_t},
    {{"N", "finding", "go to the next finding"}, DO_NOTICE, 0, SDLK_n},
    {{"Shift", "back", "reverses F, T, N, Tab, E and G"}, DO_NOTHING, 0, 0},
    {{"Home End", NULL, "go to the start or the end"}, DO_END, SDLK_HOME, SDLK_END},
    {{"↓ ↑", "speed", "play slower or faster"}, DO_SPEED, SDLK_DOWN, SDLK_UP},
    {{"R", NULL, "play backwards or forwards"}, DO_REVERSE, 0, SDLK_r},
    {{"L", NULL, "loop, or stop at the end"}, DO_LOOP, 0, SDLK_l},
    {{"Tab", NULL, "select the next chip (or click an LED)"}, DO_CHIP, 0, SDLK_TAB},
    {{"− +", "zoom", "zoom the panel (or the wheel); 0 fits"}, DO_ZOOM, SDLK_MINUS, SDLK_PLUS},
    {{"A D", NULL, "pan left or right (or drag)"}, DO_PAN_X, SDLK_a, SDLK_d},
    {{"W S", NULL, "pan up or down"}, DO_PAN_Y, SDLK_w, SDLK_s},
    {{"Z X", "waves", "zoom the waveforms (or the wheel)"}, DO_SPAN, SDLK_z, SDLK_x},
    {{"E", NULL, "a longer camera exposure"}, DO_EXPOSURE, 0, SDLK_e},
    {{"G", NULL, "more gain, for dim LEDs"}, DO_GAIN, 0, SDLK_g},
    {{"F5", NULL, "reload; saving the input does it too"}, DO_RELOAD, 0, SDLK_F5},
    {{"Q", NULL, "quit"}, DO_NOTHING, 0, 0},
    {{"H", "all keys", "show or hide this list"}, DO_HELP, SDLK_F1, SDLK_h},
};

/* Keys that need no line of their own. */
static const struct {
    SDL_Keycode key;
    action meaning;
} others[] = {
    {SDLK_1, {DO_VIEW, VIEW_EYE}},    {SDLK_2, {DO_VIEW, VIEW_SLOT}},
    {SDLK_3, {DO_VIEW, VIEW_CAMERA}}, {SDLK_v, {DO_VIEW, VIEW_COUNT}},
    {SDLK_0, {DO_ZOOM, 0}},           {SDLK_EQUALS, {DO_ZOOM, 1}},
    {SDLK_KP_PLUS, {DO_ZOOM, 1}},     {SDLK_KP_MINUS, {DO_ZOOM, -1}},
    {SDLK_SLASH, {DO_HELP, 1}},
};

const key_help *key_help_at(size_t index) {
    return index < sizeof rows / sizeof rows[0] ? &rows[index].text : NULL;
}

action key_action(SDL_Keycode key, bool is_shifted) {
    for (size_t i = 0; i < sizeof rows / sizeof rows[0] && key != SDLK_UNKNOWN; i++) {
        if (key == rows[i].less || key == rows[i].more) {
            const bool is_back = key == rows[i].less || (is_shifted && rows[i].less == 0);
            return (action){rows[i].what, is_back ? -1 : 1};
        }
    }
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        if (key == others[i].key) {
            return others[i].meaning;
        }
    }
    return (action){DO_NOTHING, 0};
}
