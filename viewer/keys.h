/* The keys: one table for what they do and for the help on the screen. */
#ifndef VIEWER_KEYS_H
#define VIEWER_KEYS_H

#include <SDL.h>

#include "viewer/player.h"

typedef struct {
    const char *keys;
    const char *brief; /* for the bottom line, or NULL */
    const char *help;
} key_help;

/* NULL past the end. */
const key_help *key_help_at(size_t index);
action key_action(SDL_Keycode key, bool is_shifted);

#endif
