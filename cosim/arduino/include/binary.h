/* B0 to B11111111, with every number of leading zeros. */
#ifndef Binary_h
#define Binary_h

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are pasted and declared. */
#define TMS_BINARY1(b, n) b##0 = 2 * (n), b##1 = 2 * (n) + 1
#define TMS_BINARY2(b, n) \
    TMS_BINARY1(b, n), TMS_BINARY1(b##0, 2 * (n)), TMS_BINARY1(b##1, 2 * (n) + 1)
#define TMS_BINARY3(b, n) \
    TMS_BINARY1(b, n), TMS_BINARY2(b##0, 2 * (n)), TMS_BINARY2(b##1, 2 * (n) + 1)
#define TMS_BINARY4(b, n) \
    TMS_BINARY1(b, n), TMS_BINARY3(b##0, 2 * (n)), TMS_BINARY3(b##1, 2 * (n) + 1)
#define TMS_BINARY5(b, n) \
    TMS_BINARY1(b, n), TMS_BINARY4(b##0, 2 * (n)), TMS_BINARY4(b##1, 2 * (n) + 1)
#define TMS_BINARY6(b, n) \
    TMS_BINARY1(b, n), TMS_BINARY5(b##0, 2 * (n)), TMS_BINARY5(b##1, 2 * (n) + 1)
#define TMS_BINARY7(b, n) \
    TMS_BINARY1(b, n), TMS_BINARY6(b##0, 2 * (n)), TMS_BINARY6(b##1, 2 * (n) + 1)
/* NOLINTEND(bugprone-macro-parentheses) */

enum { TMS_BINARY1(B, 0), TMS_BINARY7(B0, 0), TMS_BINARY7(B1, 1) };

#endif
