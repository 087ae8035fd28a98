/* The viewer's colours. */
#ifndef VIEWER_THEME_H
#define VIEWER_THEME_H

enum {
    INK_WELL = 0x07080B, /* behind the LEDs and the waveforms */
    INK_UNLIT = 0x1A1A1A,
    INK_GROUND = 0x11151C,
    INK_RAISED = 0x1C222D,
    INK_LINE = 0x29313F,
    INK_FAINT = 0x5C6779,
    INK_DIM = 0x93A0B4,
    INK_TEXT = 0xE6EBF2,
    INK_ACCENT = 0x4CC2FF,
    INK_GOOD = 0x56D68A,
    INK_WARNING = 0xF5B83D,
    INK_ERROR = 0xFF6161,
    INK_BYTES = 0xB79CFF,
};

#endif
