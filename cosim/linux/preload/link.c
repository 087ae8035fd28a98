#include "cosim/linux/preload/link.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

static tms_libc libc;
static struct sockaddr_un server = {.sun_family = AF_UNIX};

/* Another library's constructor may call us before this one has run, hence also tms_real(). */
__attribute__((constructor)) static void find_libc(void) {
#define TMS_FIND(name) *(void **)&libc.name = dlsym(RTLD_NEXT, #name);
    TMS_REPLACED(TMS_FIND)
    Dl_info self;
    const char *path = dladdr(&libc, &self) != 0 ? self.dli_fname : "";
    const char *slash = strrchr(path, '/');
    if (slash != NULL) {
        snprintf(server.sun_path, sizeof server.sun_path, "%.*s/%s", (int)(slash - path), path,
                 TMS_SOCKET_NAME);
    }
    libc.library = path;
}

const tms_libc *tms_real(void) {
    if (libc.library == NULL) {
        find_libc();
    }
    return &libc;
}

int tms_link_open(bool survives_exec) {
    if (*tms_real()->library == '\0') {
        return -1;
    }
    const int link = socket(AF_UNIX, SOCK_SEQPACKET | (survives_exec ? 0 : SOCK_CLOEXEC), 0);
    while (link >= 0 && connect(link, (const struct sockaddr *)&server, sizeof server) != 0) {
        if (errno != EINTR) {
            close(link);
            return -1;
        }
    }
    return link;
}

void tms_link_close(int link) {
    shutdown(link, SHUT_RDWR); /* another thread may have forked a copy meanwhile */
    close(link);
}

bool tms_link_is_device(int descriptor) {
    struct sockaddr_un peer = {0};
    socklen_t size = sizeof peer;
    const int saved = errno;
    const bool is_device = *tms_real()->library != '\0' &&
                           getpeername(descriptor, (struct sockaddr *)&peer, &size) == 0 &&
                           memcmp(&peer, &server, sizeof peer) == 0;
    errno = saved;
    return is_device;
}

static int64_t move_packet(int link, bool is_incoming, struct iovec header, struct iovec *parts,
                           size_t count) {
    struct msghdr packet = {.msg_iov = parts != NULL ? parts : &header, .msg_iovlen = 1 + count};
    packet.msg_iov[0] = header;
    ssize_t size = 0;
    do {
        size = is_incoming ? recvmsg(link, &packet, 0) : sendmsg(link, &packet, MSG_NOSIGNAL);
    } while (size < 0 && errno == EINTR);
    if (size < 0 && errno == EFAULT) {
        return -EFAULT;
    }
    return size < (ssize_t)header.iov_len ? -ENODEV : 0;
}

int64_t tms_link_send(int link, tms_wire_request request, struct iovec *parts, size_t count) {
    return move_packet(link, false, (struct iovec){&request, sizeof request}, parts, count);
}

int64_t tms_link_receive(int link, struct iovec *parts, size_t count) {
    int64_t result = 0;
    const int64_t failure =
        move_packet(link, true, (struct iovec){&result, sizeof result}, parts, count);
    return failure < 0 ? failure : result;
}

int64_t tms_link_ask(tms_wire_request request, struct iovec *out, size_t out_count,
                     struct iovec *in, size_t in_count) {
    const int saved = errno;
    int cancel_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    const int link = tms_link_open(false);
    int64_t result = -ENODEV;
    if (link >= 0) {
        result = tms_link_send(link, request, out, out_count);
        result = result < 0 ? result : tms_link_receive(link, in, in_count);
        tms_link_close(link);
    }
    pthread_setcancelstate(cancel_state, NULL);
    errno = saved;
    return result;
}

int64_t tms_to_errno(int64_t result) {
    if (result < 0) {
        errno = (int)-result;
    }
    return result < 0 ? -1 : result;
}
