/* A Linux program that knows nothing of tmsim, to run under `tmsim exec --chip tm19312`. The error
 * numbers are those of the kernel's i2c-dev. Each test leaves its mark on one channel. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/support/check.h"

enum { ADDRESS = 0x54 };

#define CHECK_FAILS(call, code) CHECK((call) == -1 && errno == (code))

/* Not constant, so that _FORTIFY_SOURCE calls its checking functions. */
static volatile int read_write = O_RDWR;
static volatile size_t one = 1;

static int addressed(int device) {
    CHECK(device >= 0 && ioctl(device, I2C_SLAVE, ADDRESS) == 0);
    return device;
}

static void mark(int device, uint8_t channel) {
    CHECK_EQ(write(device, (uint8_t[]){channel, channel}, 2), 2);
}

static void every_way_of_opening_works(void) {
    mark(addressed(open("/dev/i2c-1", read_write)), 4);
    mark(addressed(openat(open("/dev", O_RDONLY), "i2c/1", read_write)), 5);
    FILE *stream = fopen("/dev/i2c-1", "w");
    CHECK(stream != NULL && fputs("\6\6", stream) >= 0);
    CHECK(fflush(stream) == EOF && errno == ENXIO);
    addressed(fileno(stream));
    CHECK(fputs("\6\6", stream) >= 0 && fclose(stream) == 0);
    CHECK_FAILS(open("/dev/i2c-0", O_RDWR), ENOENT);
    CHECK(access("/dev/i2c-1", R_OK | W_OK) == 0 && access("/dev/i2c-2", F_OK) != 0);
}

static void copies_share_the_address_and_opens_do_not(void) {
    const int device = open("/dev/i2c-1", O_RDWR);
    const int other = open("/dev/i2c-1", O_RDWR);
    const int copy = dup(device);
    if (fork() == 0) {
        _exit(ioctl(device, I2C_SLAVE_FORCE, ADDRESS));
    }
    wait(NULL);
    close(device);
    mark(copy, 7);
    CHECK_FAILS(write(other, "\0", 1), ENXIO);
    dup2(copy, 9);
    /* NOLINTNEXTLINE(cert-env33-c) */
    CHECK_EQ(system("printf '\\10\\10' >&9; env -i /usr/bin/printf '\\11\\11' >&9"), 0);
    close(9);
    CHECK_FAILS(write(9, "\0", 1), EBADF);
}

static void errors_are_the_kernels(void) {
    const int device = addressed(open("/dev/i2c-1", O_RDWR));
    uint8_t bytes[] = {10, 10};
    unsigned long functions = 0;
    struct i2c_msg messages[43] = {
        {ADDRESS, 0, 2, bytes}, {ADDRESS, 0, 0, NULL}, {0x55, 0, 1, bytes}};
    CHECK(ioctl(device, I2C_FUNCS, &functions) == 0 && (functions & I2C_FUNC_I2C));
    CHECK_EQ(ioctl(device, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, 2}), 2);
    CHECK_FAILS(ioctl(device, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, 3}), ENXIO);
    CHECK_FAILS(ioctl(device, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){messages, 43}), EINVAL);
    CHECK_FAILS(ioctl(device, I2C_RDWR, NULL), EFAULT);
    CHECK_FAILS(ioctl(device, I2C_SLAVE, 0xA8), EINVAL);
    CHECK_FAILS(ioctl(device, 0x07FF, 0), ENOTTY);
    union i2c_smbus_data data = {.block = {33}};
    struct i2c_smbus_ioctl_data call = {I2C_SMBUS_WRITE, 4, I2C_SMBUS_I2C_BLOCK_DATA, &data};
    CHECK_FAILS(ioctl(device, I2C_SMBUS, &call), EINVAL);
    CHECK_FAILS(write(addressed(open("/dev/i2c-1", O_RDONLY)), bytes, 2), EBADF);
    CHECK_FAILS(read(open("/dev/i2c-1", O_RDWR), bytes, one), ENXIO);
}

static void other_calls_see_the_device_too(void) {
    const int device = open("/dev/i2c-1", O_RDWR);
    const struct iovec messages[] = {{"\14\14", 2}, {"", 0}, {"\15\15", 2}};
    struct stat status;
    CHECK(fstat(device, &status) == 0 && S_ISCHR(status.st_mode));
    CHECK_FAILS(writev(device, messages, 3), ENXIO);
    CHECK_EQ(writev(addressed(device), messages, 3), 4);
    CHECK_EQ(pwrite(device, "\16\16", 2, 7), 2);
    if (fork() == 0) {
        execle("/bin/sh", "sh", "-c", "test -c $BUS", NULL, (char *[]){"BUS=/dev/i2c-1", NULL});
    }
    int how = -1;
    CHECK(wait(&how) > 0 && how == 0);
}

static void *write_or_be_refused(void *device) {
    for (int i = 0; i < 100; i++) {
        struct i2c_msg message = {(uint16_t)(ADDRESS + i % 2), 0, 2, (uint8_t[]){11, 11}};
        const struct i2c_rdwr_ioctl_data call = {&message, 1};
        CHECK_EQ(ioctl(*(int *)device, I2C_RDWR, &call) == 1, i % 2 == 0);
    }
    return NULL;
}

static void run_threads(void *(*work)(void *), void *argument) {
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT(threads); i++) {
        CHECK_EQ(pthread_create(&threads[i], NULL, work, argument), 0);
    }
    for (size_t i = 0; i < COUNT(threads); i++) {
        pthread_join(threads[i], NULL);
    }
}

static void threads_get_their_own_answers(void) {
    int device = open("/dev/i2c-1", O_RDWR);
    run_threads(write_or_be_refused, &device);
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void sleeps_of_every_kind_pass_at_once(void) {
    const double start = seconds();
    const time_t calendar = time(NULL);
    struct timespec deadline;
    CHECK(sleep(1000) == 0 && usleep(500000) == 0);
    CHECK_EQ(nanosleep(&(struct timespec){2000, 500000000}, NULL), 0);
    CHECK_EQ(poll(NULL, 0, 3000000), 0);
    CHECK_EQ(select(0, NULL, NULL, NULL, &(struct timeval){4000, 0}), 0);
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += 5000;
    CHECK_EQ(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &deadline, NULL), 0);
    CHECK_NEAR(seconds() - start, 15001, 1e-4);
    CHECK_NEAR((double)(time(NULL) - calendar), 15001, 1);
    CHECK_FAILS(nanosleep(&(struct timespec){0, -1}, NULL), EINVAL);
    while (seconds() - start < 15001.5) {
    }
}

static void *nap(void *unused) {
    sleep(1000);
    return unused;
}

static void sleeps_in_threads_overlap(void) {
    const double start = seconds();
    run_threads(nap, NULL);
    CHECK_NEAR(seconds() - start, 1000, 1e-4);
}

/* By now the program's clocks are hours ahead of the kernel's. */
static void timeouts_follow_the_programs_clock(void) {
    static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    sem_t semaphore;
    int ends[2];
    struct timespec deadline;
    CHECK(sem_init(&semaphore, 0, 0) == 0 && pipe(ends) == 0 && pthread_mutex_lock(&mutex) == 0);
    clock_gettime(CLOCK_REALTIME, &deadline);
    CHECK_FAILS(sem_timedwait(&semaphore, &deadline), ETIMEDOUT);
    CHECK_EQ(pthread_cond_timedwait(&condition, &mutex, &deadline), ETIMEDOUT);
    const double start = seconds();
    CHECK_EQ(poll(&(struct pollfd){ends[0], POLLIN, 0}, one, 20), 0);
    CHECK_NEAR(seconds() - start, 0.02, 1e-4);
}

static void ignore(int signal_number) {
    (void)signal_number;
}

static void a_signal_ends_an_endless_sleep(void) {
    signal(SIGALRM, ignore);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 10000}, {0, 10000}}, NULL);
    CHECK(sleep(UINT32_MAX) > 1000000);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
}

int main(void) {
    RUN(every_way_of_opening_works);
    RUN(copies_share_the_address_and_opens_do_not);
    RUN(errors_are_the_kernels);
    RUN(other_calls_see_the_device_too);
    RUN(threads_get_their_own_answers);
    RUN(sleeps_of_every_kind_pass_at_once);
    RUN(sleeps_in_threads_overlap);
    RUN(timeouts_follow_the_programs_clock);
    RUN(a_signal_ends_an_endless_sleep);
    mark(addressed(open("/dev/i2c-1", O_RDWR)), 0x16);
}
