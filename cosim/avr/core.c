#include "core.h"

#include <avr_eeprom.h>
#include <avr_usb.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sim_core.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* simavr carries out an access beyond the end of a memory, so each gets all that an instruction
 * can address (and a page more, for SPM). */
enum { DATA_SPACE = 0x10000, PROGRAM_SPACE = 0x1000400 };

void core_crash(core *cpu, const char *format, ...) {
    if (cpu->crash[0] == '\0') {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cpu->crash, sizeof cpu->crash, format, arguments);
        va_end(arguments);
    }
    cpu->avr->state = cpu_Crashed;
}

/* simavr's log is not shown, but it alone tells of a bad opcode or address. */
static void on_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    if (avr == NULL || avr->custom.data == NULL || level != LOG_ERROR) {
        return;
    }
    core *cpu = avr->custom.data;
    char text[256];
    vsnprintf(text, sizeof text, format, arguments);
    const char *address = strstr(text, " Address ");
    if (strstr(text, "Invalid Opcode") != NULL) {
        core_crash(cpu, "0x%04X at address 0x%04" PRIX32 " is not an instruction of the %s",
                   core_opcode(cpu, avr->pc), avr->pc, cpu->part.name);
    } else if (address != NULL && _avr_sp_get(avr) > avr->ramend) {
        core_crash(cpu, "the stack left the RAM, near address 0x%04" PRIX32, avr->pc);
    } else if (address != NULL) {
        core_crash(cpu, "the instruction at 0x%04" PRIX32 " %s 0x%04lX, but RAM ends at 0x%04X",
                   avr->pc, strstr(text, "write") != NULL ? "wrote to" : "read from",
                   strtoul(address + strlen(" Address "), NULL, 16), avr->ramend);
    }
}

/* Some cores print as they start, and standard output belongs to the report. */
static void init_silently(avr_t *avr) {
    fflush(stdout);
    const int saved = dup(STDOUT_FILENO);
    const int sink = open("/dev/null", O_WRONLY);
    dup2(sink, STDOUT_FILENO);
    avr_init(avr);
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    close(sink);
    close(saved);
}

static bool widen(uint8_t **memory, size_t size, size_t wider_size) {
    uint8_t *wider = calloc(wider_size, 1);
    if (wider == NULL) {
        return false;
    }
    memcpy(wider, *memory, size);
    free(*memory);
    *memory = wider;
    return true;
}

/* No USB host is attached, and simavr's controller aborts on what it does not expect. */
static void unplug_usb(core *cpu) {
    enum { USB_REGISTERS = 0x1D };
    const avr_usb_t *usb = core_module(cpu, "usb", NULL);
    for (size_t i = 0; usb != NULL && i < USB_REGISTERS; i++) {
        cpu->avr->io[AVR_DATA_TO_IO(usb->r_usbcon + i)].r.c = NULL;
        cpu->avr->io[AVR_DATA_TO_IO(usb->r_usbcon + i)].w.c = NULL;
    }
}

static tms_status load(core *cpu, const firmware *image, tms_error *error) {
    avr_t *avr = cpu->avr;
    const bool is_code = image->flash_size > avr->flashend + 1;
    if (is_code || image->eeprom_size > avr->e2end + 1) {
        return tms_fail(error, TMS_ERR_INPUT,
                        "%s: it needs %" PRIu32 " bytes of %s, but the %s has %" PRIu32
                        ". Check --mcu.",
                        image->path, is_code ? image->flash_size : image->eeprom_size,
                        is_code ? "flash" : "EEPROM", cpu->part.name,
                        (is_code ? avr->flashend : avr->e2end) + 1);
    }
    memcpy(avr->flash, image->flash, image->flash_size);
    const avr_eeprom_t *eeprom = core_module(cpu, "eeprom", NULL);
    memcpy(eeprom->eeprom, image->eeprom, image->eeprom_size);
    return TMS_OK;
}

tms_status core_open(core *cpu, const firmware *image, mcu part, uint32_t clock_hz,
                     tms_error *error) {
    avr_global_logger_set(on_log);
    avr_t *avr = avr_make_mcu_by_name(part.name);
    if (avr == NULL) {
        return tms_fail(error, TMS_ERR_UNSUPPORTED, "The installed simavr has no %s.", part.name);
    }
    init_silently(avr);
    cpu->avr = avr;
    cpu->part = part;
    cpu->clock_hz = clock_hz;
    cpu->cycle_ps = TMS_S(1) % clock_hz == 0 ? TMS_S(1) / clock_hz : 0;
    avr->frequency = clock_hz;
    avr->vcc = avr->avcc = avr->aref = 5000; /* the ADC divides by these millivolts */
    avr->custom.data = cpu;
    if (!widen(&avr->data, avr->ramend + 1U, DATA_SPACE) ||
        !widen(&avr->flash, avr->flashend + 1U, PROGRAM_SPACE)) {
        return tms_fail(error, TMS_ERR_MEMORY, "Out of memory.");
    }
    unplug_usb(cpu);
    return load(cpu, image, error);
}

void core_close(core *cpu) {
    if (cpu->avr != NULL) {
        avr_terminate(cpu->avr);
        free(cpu->avr);
    }
}

tms_ps core_time(const core *cpu, uint64_t cycle) {
    if (cpu->cycle_ps != 0) {
        return cycle * cpu->cycle_ps;
    }
    const uint64_t hz = cpu->clock_hz;
    const uint64_t whole_ps = TMS_S(1) / hz;
    const uint64_t remainder = TMS_S(1) % hz;
    const uint64_t rest = cycle % hz;
    return TMS_S(cycle / hz) + rest * whole_ps + (rest * remainder + hz / 2) / hz;
}

uint64_t core_cycle_after(const core *cpu, tms_ps time_ps) {
    const double fraction = (double)(time_ps % TMS_S(1)) / 1e12;
    return time_ps / TMS_S(1) * cpu->clock_hz + (uint64_t)(fraction * cpu->clock_hz) + 1;
}

void *core_module(const core *cpu, const char *kind, const void *after) {
    avr_io_t *module = after != NULL ? ((const avr_io_t *)after)->next : cpu->avr->io_port;
    while (module != NULL && strcmp(module->kind, kind) != 0) {
        module = module->next;
    }
    return module;
}

/* simavr calls handlers at the start of an instruction; the MCU acts in its last cycle. */
uint64_t core_access_end(const core *cpu) {
    const uint16_t opcode = core_opcode(cpu, cpu->avr->pc);
    const bool is_in_or_out = (opcode & 0xF000) == 0xB000;
    const bool is_sbic_or_sbis = (opcode & 0xFD00) == 0x9900;
    return cpu->avr->cycle + (is_in_or_out || is_sbic_or_sbis ? 1 : 2);
}

uint8_t core_written_bits(const core *cpu, uint8_t value) {
    const uint16_t opcode = core_opcode(cpu, cpu->avr->pc);
    const bool is_sbi_or_cbi = (opcode & 0xFD00) == 0x9800;
    return (uint8_t)(is_sbi_or_cbi ? value & 1U << (opcode & 7) : value);
}

/* Finds `first_due` and `first_seen` afresh. Returns the first device, and when the second is due.
 */
static device *survey(core *cpu, uint64_t *second_due) {
    device *first = NULL;
    uint64_t due = NEVER;
    uint64_t seen = NEVER;
    *second_due = NEVER;
    for (device *each = cpu->devices; each != NULL; each = each->next) {
        if (each->due == NEVER) {
            continue;
        }
        seen = each->seen < seen ? each->seen : seen;
        if (each->due < due) {
            *second_due = due;
            due = each->due;
            first = each;
        } else if (each->due < *second_due) {
            *second_due = each->due;
        }
    }
    cpu->first_due = due;
    cpu->first_seen = seen;
    return first;
}

void core_catch_up(core *cpu, uint64_t cycle) {
    if (cpu->first_due > cycle) {
        return;
    }
    uint64_t second_due = NEVER;
    for (device *next = survey(cpu, &second_due); next != NULL && next->due <= cycle;
         next = survey(cpu, &second_due)) {
        do {
            const uint64_t due = next->due;
            next->due = NEVER;
            next->step(next, due);
        } while (next->due <= cycle && next->due < second_due);
    }
}

static uint64_t next_alarm(const core *cpu) {
    const uint64_t alarm = cpu->first_seen < cpu->end_cycle ? cpu->first_seen : cpu->end_cycle;
    return alarm > cpu->avr->cycle ? alarm : cpu->avr->cycle + 1;
}

static avr_cycle_count_t on_alarm(avr_t *avr, avr_cycle_count_t when, void *self) {
    (void)when;
    core *cpu = self;
    core_catch_up(cpu, avr->cycle);
    cpu->alarm_cycle = next_alarm(cpu);
    return cpu->alarm_cycle;
}

void core_set_alarm(core *cpu) {
    cpu->alarm_cycle = next_alarm(cpu);
    avr_cycle_timer_register(cpu->avr, cpu->alarm_cycle - cpu->avr->cycle, on_alarm, cpu);
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    (void)avr;
    core *cpu = self;
    const write_hook *hook = &cpu->hooks[AVR_DATA_TO_IO(address)];
    const uint64_t cycle = core_access_end(cpu);
    core_catch_up(cpu, cycle);
    hook->handler(hook->self, value, cycle);
    core_update_alarm(cpu);
}

void core_on_write(core *cpu, uint16_t address, write_handler handler, void *self) {
    const size_t io = AVR_DATA_TO_IO((size_t)address);
    cpu->hooks[io] = (write_hook){handler, self, cpu->avr->io[io].w.c, cpu->avr->io[io].w.param};
    cpu->avr->io[io].w.c = on_write;
    cpu->avr->io[io].w.param = cpu;
}

void core_on_read(core *cpu, uint16_t address, avr_io_read_t reader, void *self) {
    cpu->avr->io[AVR_DATA_TO_IO(address)].r.c = reader;
    cpu->avr->io[AVR_DATA_TO_IO(address)].r.param = self;
}

void core_write_through(core *cpu, uint16_t address, uint8_t value) {
    const write_hook *hook = &cpu->hooks[AVR_DATA_TO_IO(address)];
    if (hook->replaced != NULL) {
        hook->replaced(cpu->avr, address, value, hook->replaced_self);
    } else {
        cpu->avr->data[address] = value;
    }
}

void core_add_device(core *cpu, device *added) {
    added->due = NEVER;
    added->next = cpu->devices;
    cpu->devices = added;
    added->reset(added, 0);
}
