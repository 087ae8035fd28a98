#include "viewer/request.h"

#include <string.h>

bool option_is(const char *argument, const char *name) {
    const size_t length = strlen(name);
    return strncmp(argument, name, length) == 0 &&
           (argument[length] == '\0' || argument[length] == '=');
}

bool option_prints(run_option option) {
    return option_is(option.arguments[0], "--json") || option_is(option.arguments[0], "--log");
}

bool request_prints(const run_request *request) {
    for (size_t i = 0; i < request->option_count; i++) {
        if (option_prints(request->options[i])) {
            return true;
        }
    }
    return false;
}
