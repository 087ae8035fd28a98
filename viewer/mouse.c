#include "viewer/mouse.h"

#include <math.h>

static bool is_over(const screen *display, box area) {
    return box_holds(area, display->mouse_x, display->mouse_y);
}

static void scrub(const screen *display, player *user) {
    const double share = (display->mouse_x - display->scrub_area.x) / display->scrub_area.width;
    player_seek(user, fmin(share, 1) * (double)user->source->settled_ps);
}

grip mouse_press(screen *display, player *user) {
    for (size_t i = display->button_count; i-- > 0;) {
        if (is_over(display, display->buttons[i].area)) {
            player_act(user, display->buttons[i].meaning);
            return GRIP_NONE;
        }
    }
    if (is_over(display, box_inset(display->scrub_area, -8, 0))) {
        scrub(display, user);
        return GRIP_SCRUB;
    }
    if (!is_over(display, display->panel_area)) {
        return is_over(display, display->waves_area) ? GRIP_WAVES : GRIP_NONE;
    }
    const lamp *const pointed =
        panel_lamp_at(user->source, display->view, display->mouse_x, display->mouse_y);
    if (pointed != NULL) {
        user->chip = pointed->places->chip;
        user->column =
            pointed->places->led % tms_chip_type(user->source->board, user->chip)->columns;
    }
    return GRIP_PANEL;
}

void mouse_move(screen *display, player *user, grip held, float x, float y) {
    const float right = x - display->mouse_x;
    const float down = y - display->mouse_y;
    display->mouse_x = x;
    display->mouse_y = y;
    if (held == GRIP_SCRUB) {
        scrub(display, user);
    } else if (held == GRIP_WAVES) {
        const double point_ps = (double)user->span_ps / display->waves_area.width;
        player_seek(user, (double)user->cursor_ps - right * point_ps);
    } else if (held == GRIP_PANEL && user->zoom > 1) {
        user->pan_x -= right / display->view.pitch;
        user->pan_y -= down / display->view.pitch;
    }
}

/* Keeps the point under the mouse where it is. */
static void zoom_at_mouse(const screen *display, player *user, int32_t notches) {
    const projection old = screen_projection(display, user);
    player_act(user, (action){DO_ZOOM, notches});
    const projection now = screen_projection(display, user);
    if (user->zoom > 1) {
        const float x = display->mouse_x;
        const float y = display->mouse_y;
        user->pan_x += (x - old.left) / old.pitch - (x - now.left) / now.pitch;
        user->pan_y += (y - old.top) / old.pitch - (y - now.top) / now.pitch;
    }
}

void mouse_wheel(screen *display, player *user, int32_t notches) {
    const float distance = 36 * (float)notches;
    if (notches == 0) {
        return;
    }
    if (is_over(display, display->panel_area)) {
        zoom_at_mouse(display, user, notches);
    } else if (is_over(display, display->waves_area)) {
        player_act(user, (action){DO_SPAN, notches > 0 ? -1 : 1});
    } else if (is_over(display, display->registers.area)) {
        display->registers.offset -= distance;
    } else if (is_over(display, display->notices.area)) {
        display->notices.offset -= distance;
    }
}
