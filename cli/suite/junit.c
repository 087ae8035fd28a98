/* The JUnit XML report. */
#include <string.h>

#include "cli/suite/suite.h"

/* Writes up to `size` bytes as XML text, fit for an attribute too. */
static void put_text(FILE *out, const char *text, size_t size) {
    static const char special[] = "<>&\"";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;"};
    char clean[4200];
    snprintf(clean, sizeof clean, "%.*s", (int)(size < sizeof clean ? size : sizeof clean), text);
    tms_make_printable(clean);
    for (const char *c = clean; *c != '\0'; c++) {
        const char *const found = strchr(special, *c);
        if (found != NULL) {
            fputs(entities[found - special], out);
        } else {
            fputc(*c, out);
        }
    }
}

static void put_case(FILE *out, const suite_vector *vector) {
    const char *const slash = strrchr(vector->path, '/');
    fputs("    <testcase classname=\"", out);
    put_text(out, slash != NULL ? vector->path : ".",
             slash != NULL ? (size_t)(slash - vector->path) : 1);
    fputs("\" name=\"", out);
    put_text(out, slash != NULL ? slash + 1 : vector->path, SIZE_MAX);
    fputs("\" file=\"", out);
    put_text(out, vector->path, SIZE_MAX);
    fprintf(out, "\" time=\"%.3f\"", vector->seconds);
    if (vector->outcome != TMS_VECTOR_FAILED && vector->outcome != TMS_VECTOR_BROKEN) {
        fputs("/>\n", out);
        return;
    }
    const char *const element = vector->outcome == TMS_VECTOR_FAILED ? "failure" : "error";
    const char *const details = vector->details != NULL ? vector->details : "";
    fprintf(out, ">\n      <%s message=\"", element);
    put_text(out, details, strcspn(details, "\n"));
    fputs("\">", out);
    put_text(out, details, SIZE_MAX);
    fprintf(out, "</%s>\n    </testcase>\n", element);
}

void suite_write_junit(const suite *all, FILE *out) {
    double seconds = 0;
    for (size_t i = 0; i < all->count; i++) {
        seconds += all->vectors[i].seconds;
    }
    char totals[160];
    snprintf(totals, sizeof totals,
             "name=\"tmsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
             all->count, suite_count(all, TMS_VECTOR_FAILED), suite_count(all, TMS_VECTOR_BROKEN),
             seconds);
    fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite %s>\n",
            totals, totals);
    for (size_t i = 0; i < all->count; i++) {
        put_case(out, &all->vectors[i]);
    }
    fputs("  </testsuite>\n</testsuites>\n", out);
}
