#include <tmsim/shim.h>
#include <tmsim_hal.h>

static void run_firmware(void) {
    SystemCoreClock = HAL_RCC_GetHCLKFreq();
    (void)tms_stm32_main();
}

int main(int argc, char **argv) {
    return tms_shim_main(argc, argv, run_firmware, NULL);
}
