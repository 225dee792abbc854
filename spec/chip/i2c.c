/* i2c-dev with one PCF8574 on it. A transfer returns when it would have ended on the wire. */
#include "preload.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <time.h>

static int transfer(struct board *board, unsigned long address, bool reading, uint8_t *bytes,
                    size_t count)
{
    if (address != (unsigned long)board->i2c_address)
        return refuse(ENXIO);
    if (!reading && !board_survives(board))
        return -1;
    board_tick(board);
    if (reading)
        *bytes = fp_sim_i2c_read(&board->sim);
    else
        fp_sim_i2c_write(&board->sim, bytes, count);
    struct timespec end = {(time_t)(board->sim.now / 1000000000),
                           (long)(board->sim.now % 1000000000)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR) {
    }
    return 0;
}

static int plain(struct board *board, const struct i2c_msg *message)
{
    if (board->smbus_only)
        return refuse(EOPNOTSUPP);
    return transfer(board, message->addr, message->flags & I2C_M_RD, message->buf, message->len);
}

static int smbus(const struct device *device, struct i2c_smbus_ioctl_data *call)
{
    bool reading = call->read_write == I2C_SMBUS_READ;
    if (call->size != I2C_SMBUS_BYTE)
        return refuse(EOPNOTSUPP);
    return transfer(device->board, device->address, reading,
                    reading ? &call->data->byte : &call->command, 1);
}

int i2c_ioctl(struct device *device, unsigned long request, void *argument)
{
    switch (request) {
    case I2C_SLAVE:
        device->address = (unsigned long)argument;
        return 0;
    case I2C_RDWR:
        return plain(device->board, ((struct i2c_rdwr_ioctl_data *)argument)->msgs);
    case I2C_SMBUS:
        return smbus(device, argument);
    default:
        return refuse(ENOTTY);
    }
}
