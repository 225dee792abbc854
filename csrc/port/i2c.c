#include "port/i2c.h"

#include "os/clock.h"
#include "port/sysfs.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { PID_BITS = 23 }; /* Linux's pids end at 2^22 */
enum { CP2112_LONGEST = 61 };

struct i2c {
    struct fp_port port;
    int fd;
    unsigned address;
    /* The adapter's limit on a plain transfer lies between these. One with only SMBus refuses 1. */
    size_t longest_sent, shortest_refused;
    char path[64];
};

static void fail(struct i2c *i2c)
{
    int code = errno;
    if (code == ENXIO || code == EREMOTEIO || code == EIO)
        fp_error_set(i2c->port.error, code,
                     "nothing answers at address 0x%02x on %s; check power, SDA and SCL, and try "
                     "address=0x%02x (i2cdetect lists what answers)",
                     i2c->address, i2c->path, i2c->address == 0x27 ? 0x3F : 0x27);
    else
        fp_error_set(i2c->port.error, code, "cannot talk to 0x%02x on %s: %s; check the wiring",
                     i2c->address, i2c->path, strerror(code));
}

/* One byte by SMBus, which nearly every adapter can do. */
static bool exchange(struct i2c *i2c, uint8_t direction, uint8_t *byte)
{
    union i2c_smbus_data data = {0};
    struct i2c_smbus_ioctl_data call = {direction, *byte, I2C_SMBUS_BYTE, &data};
    if (ioctl(i2c->fd, I2C_SMBUS, &call) < 0) {
        fail(i2c);
        return false;
    }
    *byte = data.byte;
    return true;
}

/* Halves the doubt about the limit with each transfer, until none is left. */
static size_t length_to_try(const struct i2c *i2c, size_t count)
{
    size_t length = count;
    if (i2c->shortest_refused != SIZE_MAX && count > i2c->longest_sent) {
        size_t middle = (i2c->longest_sent + i2c->shortest_refused) / 2;
        length = middle < count ? middle : count;
    }
    /* The CP2112's driver looks at a length's low byte alone: of 260 it would send 4, and say
       nothing. Such a length is cut to one that it refuses. */
    if (length > UINT8_MAX && length % 256 <= CP2112_LONGEST)
        length -= length % 256 + 1;
    return length;
}

/* The I2C core and the drivers give these before anything is on the wire. */
static bool is_refusal(int code)
{
    return code == EOPNOTSUPP || code == EINVAL || code == EMSGSIZE || code == E2BIG;
}

/* Returns how many of the bytes went, which is none if the adapter refused so many. */
static size_t send_some(struct i2c *i2c, const uint8_t *bytes, size_t count)
{
    if (i2c->shortest_refused == 1) {
        uint8_t byte = bytes[0];
        return exchange(i2c, I2C_SMBUS_WRITE, &byte);
    }
    size_t length = length_to_try(i2c, count);
    struct i2c_msg message = {(uint16_t)i2c->address, 0, (uint16_t)length, (uint8_t *)bytes};
    struct i2c_rdwr_ioctl_data transfer = {&message, 1};
    if (ioctl(i2c->fd, I2C_RDWR, &transfer) >= 0) {
        if (length > i2c->longest_sent)
            i2c->longest_sent = length;
        return length;
    }
    if (is_refusal(errno) && length > i2c->longest_sent)
        i2c->shortest_refused = length;
    else
        fail(i2c);
    return 0;
}

/* The expander holds its outputs between transfers, so a run may be cut anywhere. */
static void i2c_send(struct fp_port *port, const uint8_t *bytes, size_t count)
{
    for (size_t sent = 0; sent < count && !port->error->code;)
        sent += send_some((struct i2c *)port, bytes + sent, count - sent);
}

static uint8_t i2c_receive(struct fp_port *port)
{
    uint8_t byte = 0;
    exchange((struct i2c *)port, I2C_SMBUS_READ, &byte);
    return byte;
}

static void i2c_close(struct fp_port *port)
{
    struct i2c *i2c = (struct i2c *)port;
    if (i2c->fd >= 0)
        close(i2c->fd);
    free(i2c);
}

static const struct fp_port_ops i2c_ops = {
    .send = i2c_send,
    .receive = i2c_receive,
    .now = fp_port_real_now,
    .wait_until = fp_port_real_wait_until,
    .close = i2c_close,
};

/* Each address has its own range of the device file, and a lock's length is its owner's pid. */
static bool lock_address(struct i2c *i2c)
{
    struct flock lock = {.l_type = F_WRLCK,
                         .l_whence = SEEK_SET,
                         .l_start = (off_t)i2c->address << PID_BITS,
                         .l_len = getpid()};
    if (fcntl(i2c->fd, F_OFD_SETLK, &lock) == 0)
        return true;
    if (errno != EAGAIN && errno != EACCES)
        return fp_error_set(i2c->port.error, errno, "cannot lock %s: %s; check that it is a bus",
                            i2c->path, strerror(errno));
    fcntl(i2c->fd, F_OFD_GETLK, &lock);
    return fp_error_set(i2c->port.error, EBUSY,
                        "the backpack at 0x%02x on %s is busy: frontpanel[%ld] holds it; stop "
                        "that process first",
                        i2c->address, i2c->path, (long)lock.l_len);
}

static bool claim(struct i2c *i2c, const char *path)
{
    struct fp_error *error = i2c->port.error;
    i2c->fd = open(path, O_RDWR | O_CLOEXEC);
    if (i2c->fd < 0)
        return fp_error_set(error, errno, "cannot open %s: %s; %s", path, strerror(errno),
                            errno == EACCES ? "run as root, or join the group that owns it (i2c)"
                                            : "enable the bus and load the i2c-dev module");
    if (ioctl(i2c->fd, I2C_SLAVE, (unsigned long)i2c->address) < 0)
        return fp_error_set(error, errno, "cannot use 0x%02x on %s: %s; %s", i2c->address, path,
                            strerror(errno),
                            errno == EBUSY ? "unbind the kernel driver that holds it"
                                           : "give an I2C device such as /dev/i2c-1");
    return lock_address(i2c);
}

struct fp_port *fp_i2c_open(const char *path, unsigned address, struct fp_error *error)
{
    struct i2c *i2c = calloc(1, sizeof *i2c);
    if (!i2c)
        return fp_error_no_memory(error);
    i2c->port = (struct fp_port){.ops = &i2c_ops, .error = error, .tick = fp_clock_tick()};
    i2c->address = address;
    i2c->shortest_refused = SIZE_MAX;
    snprintf(i2c->path, sizeof i2c->path, "%s", path);
    if (claim(i2c, path))
        return &i2c->port;
    i2c_close(&i2c->port);
    return NULL;
}

static bool identify(const char *path, struct fp_identity *identity)
{
    const char *slash = strrchr(path, '/');
    char folder[96];
    char name[64];
    snprintf(folder, sizeof folder, "/sys/class/i2c-dev/%.32s", slash ? slash + 1 : path);
    if (!fp_sysfs_read(folder, "name", name, sizeof name))
        return false;
    size_t length = strlen(folder);
    snprintf(folder + length, sizeof folder - length, "/device");
    *identity = fp_identity_of(name, folder);
    return true;
}

const struct fp_device_class fp_i2c_devices = {
    .noun = "I2C adapter",
    .prefix = "i2c-",
    .node = "",
    .identify = identify,
};
