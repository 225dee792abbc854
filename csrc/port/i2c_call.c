#include "port/i2c_call.h"

#include "port/i2c.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

bool fp_i2c_call(const char *path, unsigned address, bool by_reading)
{
    int fd = open(path, O_RDWR | O_CLOEXEC);
    if (fd < 0)
        return false;
    union i2c_smbus_data data = {0};
    struct i2c_smbus_ioctl_data call = {I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL};
    if (by_reading)
        call = (struct i2c_smbus_ioctl_data){I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data};
    bool answers =
        ioctl(fd, I2C_SLAVE, (unsigned long)address) == 0 && ioctl(fd, I2C_SMBUS, &call) == 0;
    int code = errno;
    close(fd);
    errno = fp_i2c_is_silence(code) ? ENXIO : code;
    return answers;
}
