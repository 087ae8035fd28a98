/* The STM32 shim, from a unit test. */
#include <stm32f4xx_hal.h>

#include "tests/hosts/bench.h"
#include "tm3130.h"

static I2C_HandleTypeDef i2c;
static SPI_HandleTypeDef spi;
static UART_HandleTypeDef uart;
static TIM_HandleTypeDef tim;
static volatile uint32_t done, failed;
static const uint8_t packet[101] = {0, 10, 20, 30, [100] = 99};

void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *handle) {
    done += handle == &i2c;
}

void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *handle) {
    failed += handle == &i2c;
}

void HAL_UART_TxCpltCallback(UART_HandleTypeDef *handle) {
    done += handle == &uart;
}

void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *handle) {
    done += handle == &tim;
}

static void start(const char *chips) {
    use(chips);
    done = failed = 0;
    i2c = (I2C_HandleTypeDef){.Instance = I2C1, .Init.ClockSpeed = 400000};
    spi = (SPI_HandleTypeDef){.Instance = SPI1, .Init.BaudRatePrescaler = SPI_BAUDRATEPRESCALER_32};
    uart = (UART_HandleTypeDef){.Instance = USART2,
                                .Init = {.BaudRate = 250000, .StopBits = UART_STOPBITS_2}};
    tim = (TIM_HandleTypeDef){.Instance = TIM2, .Init = {.Prescaler = 71, .Period = 999}};
    HAL_Init();
}

static void set_mode(GPIO_TypeDef *gpio, uint32_t pins, uint32_t mode) {
    HAL_GPIO_Init(gpio, &(GPIO_InitTypeDef){.Pin = pins, .Mode = mode});
}

static void i2c_takes_the_shifted_address(void) {
    start("tm19312");
    CHECK_EQ(HAL_I2C_IsDeviceReady(&i2c, 0xA8, 1, 10), HAL_BUSY);
    CHECK(has_remark(board, "before HAL_I2C_Init()"));
    HAL_I2C_Init(&i2c);
    CHECK_EQ(HAL_I2C_IsDeviceReady(&i2c, 0x54, 3, 10), HAL_ERROR);
    CHECK(HAL_I2C_GetError(&i2c) == HAL_I2C_ERROR_AF &&
          tms_has_finding(board, "i2c.address-shifted"));
    CHECK_EQ(HAL_I2C_Mem_Write(&i2c, 0xA8, 0x05, I2C_MEMADD_SIZE_8BIT, &packet[1], 2, 10), HAL_OK);
    CHECK_EQ(HAL_I2C_Mem_Write(&i2c, 0xA8, 0x0877, I2C_MEMADD_SIZE_16BIT, &packet[3], 1, 10),
             HAL_OK);
    CHECK_EQ(HAL_I2C_Master_Transmit(&i2c, 0xA8, (const uint8_t[]){0x16, 0}, 2, 10), HAL_OK);
    CHECK(level("OUT5") == 10 && level("OUT6") == 20 && level("OUT8") == 0x77 &&
          level("OUT9") == 30);
    uint8_t byte = 0;
    CHECK_EQ(HAL_I2C_Mem_Read(&i2c, 0xA8, 0, I2C_MEMADD_SIZE_8BIT, &byte, 1, 10), HAL_ERROR);
    CHECK(tms_has_finding(board, "i2c.read"));
}

static void i2c_by_dma_is_busy_until_its_callback(void) {
    start("tm2665");
    HAL_I2C_Init(&i2c);
    CHECK_EQ(HAL_I2C_Mem_Write_DMA(&i2c, 0x78, 0x47, I2C_MEMADD_SIZE_8BIT, &packet[1], 3), HAL_OK);
    CHECK_EQ(done, 0);
    CHECK_EQ(HAL_I2C_Master_Transmit_IT(&i2c, 0x78, packet, 1), HAL_BUSY);
    CHECK(HAL_I2C_GetState(&i2c) == HAL_I2C_STATE_READY && done == 1 && level("GRID1.SEG3") == 30);
    __disable_irq();
    CHECK_EQ(HAL_I2C_Master_Transmit_IT(&i2c, 0x7A, packet, 1), HAL_OK);
    HAL_Delay(1);
    CHECK_EQ(failed, 0);
    __enable_irq();
    CHECK_EQ(failed, 1);
}

static void i2c_frames_join_into_one_transfer(void) {
    start("tm2665");
    HAL_I2C_Init(&i2c);
    HAL_I2C_Master_Seq_Transmit_IT(&i2c, 0x78, packet, 2, I2C_FIRST_FRAME);
    HAL_Delay(1);
    HAL_I2C_Master_Seq_Transmit_IT(&i2c, 0x78, &packet[2], 2, I2C_LAST_FRAME);
    HAL_Delay(1);
    CHECK(level("GRID1.SEG1") == 10 && level("GRID1.SEG3") == 30);
}

static void ports_take_the_buses_that_they_are_wired_to(void) {
    start("tm2665:bus=left tm2665:bus=right");
    wire("right.SDA=I2C1");
    HAL_I2C_Init(&i2c);
    HAL_I2C_Master_Transmit(&i2c, 0x78, packet, 2, 10);
    CHECK(level("u1.GRID1.SEG1") == 0 && level("u2.GRID1.SEG1") == 10);
}

static void open_drain_lets_an_ack_be_read(void) {
    enum { SCL = GPIO_PIN_6, SDA = GPIO_PIN_7 };
    start("tm2665");
    wire("SCL=PB6");
    wire("SDA=PB7");
    tms_shim_set_gpio_time(TMS_US(1));
    HAL_GPIO_WritePin(GPIOB, SCL | SDA, GPIO_PIN_SET);
    set_mode(GPIOB, SCL | SDA, GPIO_MODE_OUTPUT_OD);
    HAL_GPIO_WritePin(GPIOB, SDA, GPIO_PIN_RESET);
    for (int bit = 8; bit >= 0; bit--) {
        HAL_GPIO_TogglePin(GPIOB, SCL);
        HAL_GPIO_WritePin(GPIOB, SDA, (0x78 << 1 | 1) >> bit & 1);
        HAL_GPIO_TogglePin(GPIOB, SCL);
    }
    CHECK(HAL_GPIO_ReadPin(GPIOB, SDA) == GPIO_PIN_RESET && GPIOB->IDR == SCL);
    CHECK(!tms_has_finding(board, "i2c.contention"));
}

static void wait_cycles(uint32_t cycles) {
    const uint32_t start_count = DWT->CYCCNT;
    while (DWT->CYCCNT - start_count < cycles) {
    }
}

static void registers_and_the_cycle_counter_make_pulses(void) {
    start("tm3130");
    wire("DIN=PA0");
    set_mode(GPIOA, GPIO_PIN_0, GPIO_MODE_OUTPUT_PP);
    DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk;
    for (int bit = 0; bit < 32; bit++) {
        GPIOA->BSRR = GPIO_PIN_0;
        wait_cycles(bit == 9 ? 54 : 25); /* 750 or 350 ns, and the accesses */
        if (bit % 2 == 0) {
            GPIOA->BSRR = (uint32_t)GPIO_PIN_0 << 16;
        } else {
            GPIOA->ODR &= ~(uint32_t)GPIO_PIN_0;
        }
        wait_cycles(65);
    }
    HAL_Delay(1);
    CHECK(level("GR1.SG1") == 1 && level("GR1.SG0") == 0);
    check_no_findings(board);
}

static void break_by_gpio(void) {
    set_mode(GPIOA, GPIO_PIN_2, GPIO_MODE_OUTPUT_PP);
    __HAL_TIM_SET_COUNTER(&tim, 0);
    while (__HAL_TIM_GET_COUNTER(&tim) < 100) {
    }
    set_mode(GPIOA, GPIO_PIN_2, GPIO_MODE_AF_PP);
    while (TIM2->CNT < 112) {
    }
}

static void start_dmx(const char *chips) {
    start(chips);
    HAL_UART_Init(&uart);
    HAL_TIM_Base_Init(&tim);
    HAL_TIM_Base_Start(&tim);
    HAL_Delay(2);
}

static void dma_packet_survives_i2c_traffic(void) {
    start_dmx("tm512bce:address=98 tm2665");
    HAL_I2C_Init(&i2c);
    break_by_gpio();
    CHECK_EQ(HAL_UART_Transmit_DMA(&uart, packet, sizeof packet), HAL_OK);
    CHECK_EQ(HAL_UART_Transmit(&uart, packet, 1, 10), HAL_BUSY);
    CHECK_EQ(HAL_I2C_IsDeviceReady(&i2c, 0x78, 1, 10), HAL_OK);
    HAL_Delay(1);
    CHECK(done == 1 && level("OUTB") == 99 && tms_finding_count(board, TMS_ERROR) == 0);
}

static void a_timeout_cuts_the_packet(void) {
    start_dmx("tm512bce:address=98");
    break_by_gpio();
    CHECK_EQ(HAL_UART_Transmit(&uart, packet, sizeof packet, 2), HAL_TIMEOUT); /* it takes 4.4 ms */
    HAL_Delay(10);
    CHECK(level("OUTB") == 255 && has_remark(board, "USART2 was cut short"));
}

static void the_uarts_own_break_is_too_short_at_full_rate(void) {
    start_dmx("tm512bce");
    HAL_LIN_Init(&uart, UART_LINBREAKDETECTLENGTH_11B);
    HAL_LIN_SendBreak(&uart); /* 13 bits of 4 µs */
    HAL_UART_Transmit(&uart, packet, sizeof packet, HAL_MAX_DELAY);
    CHECK(tms_has_finding(board, "dmx.break-short"));
}

static void send_by_spi(uint32_t apb2_divider) {
    static uint8_t frame[TM3130_FRAME_SIZE(1)];
    start("tm3130");
    HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){.APB2CLKDivider = apb2_divider}, FLASH_LATENCY_2);
    HAL_SPI_Init(&spi);
    tm3130_encode(&(uint32_t){TM3130_LED(2, 5)}, 1, frame);
    CHECK_EQ(HAL_SPI_Transmit_DMA(&spi, frame, sizeof frame), HAL_OK);
    CHECK_EQ(HAL_SPI_GetState(&spi), HAL_SPI_STATE_BUSY_TX);
    HAL_Delay(1);
    CHECK_EQ(HAL_SPI_GetState(&spi), HAL_SPI_STATE_READY);
}

static void spi_rate_follows_the_bus_clock(void) {
    send_by_spi(RCC_HCLK_DIV1);
    CHECK_EQ(level("GR2.SG5"), 1);
    check_no_findings(board);
    send_by_spi(RCC_HCLK_DIV2);
    CHECK(tms_has_finding(board, "rz.high-time"));
}

static void delay_waits_one_tick_more(void) {
    start("tm3130");
    tms_shim_wait(TMS_US(300));
    HAL_Delay(5);
    CHECK_EQ(tms_now(board), TMS_MS(6));
    CHECK_EQ(HAL_GetTick(), 6);
}

static void spin_on_interrupts(void) {
    break_by_gpio();
    HAL_UART_Transmit_IT(&uart, packet, sizeof packet);
    while (done == 0) {
    }
    done = 0;
    HAL_TIM_Base_Init(&tim);
    HAL_TIM_Base_Start_IT(&tim);
    for (;;) {
    }
}

static void interrupts_reach_a_program_that_only_spins(void) {
    start_dmx("tm512bce");
    CHECK_EQ(tms_shim_run(spin_on_interrupts, NULL, TMS_MS(55)), TMS_OK);
    CHECK_EQ(level("OUTG"), 20);
    CHECK_EQ(done, 50); /* one each millisecond after the 4.6 ms of break and packet */
}

int main(void) {
    RUN(i2c_takes_the_shifted_address);
    RUN(i2c_by_dma_is_busy_until_its_callback);
    RUN(i2c_frames_join_into_one_transfer);
    RUN(ports_take_the_buses_that_they_are_wired_to);
    RUN(open_drain_lets_an_ack_be_read);
    RUN(registers_and_the_cycle_counter_make_pulses);
    RUN(dma_packet_survives_i2c_traffic);
    RUN(a_timeout_cuts_the_packet);
    RUN(the_uarts_own_break_is_too_short_at_full_rate);
    RUN(spi_rate_follows_the_bus_clock);
    RUN(delay_waits_one_tick_more);
    RUN(interrupts_reach_a_program_that_only_spins);
    put_away();
}
