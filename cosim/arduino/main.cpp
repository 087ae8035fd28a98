#include <Arduino.h>
#include <tmsim/shim.h>

int main(int argc, char **argv) {
    return tms_shim_main(argc, argv, setup, loop);
}
