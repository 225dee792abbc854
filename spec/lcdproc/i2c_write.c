/* LCDd talks to i2c-dev with write(), and the test board answers only ioctls. This joins the two.
 */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

/* On the wire, an SMBus byte is the same as a write of one byte. Any other file refuses it. */
ssize_t write(int fd, const void *buf, size_t n)
{
    if (n == 1) {
        struct i2c_smbus_ioctl_data call = {
            .read_write = I2C_SMBUS_WRITE,
            .command = *(const uint8_t *)buf,
            .size = I2C_SMBUS_BYTE,
        };
        if (ioctl(fd, I2C_SMBUS, &call) == 0)
            return 1;
    }
    return syscall(SYS_write, fd, buf, n);
}
