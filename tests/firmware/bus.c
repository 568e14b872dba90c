/* Preloaded into the firmware: hands each I2C transfer to the socket in $BUS_SOCKET. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

static int bus(void) {
  static int descriptor = -1;
  if (descriptor < 0) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    strncpy(address.sun_path, getenv("BUS_SOCKET"), sizeof address.sun_path - 1);
    descriptor = socket(AF_UNIX, SOCK_SEQPACKET, 0);
    if (connect(descriptor, (struct sockaddr *) &address, sizeof address) != 0) abort();
  }
  return descriptor;
}

/* Out: the address, two bytes of a count to read, and data. In: 1 for ACK, and data. */
static int transfer(struct i2c_msg *message) {
  const int reads = message->flags & I2C_M_RD ? message->len : 0, writes = message->len - reads;
  uint8_t packet[4096] = {message->addr, reads >> 8, reads & 255};
  if (writes) memcpy(packet + 3, message->buf, writes);
  send(bus(), packet, 3 + writes, 0);
  if (recv(bus(), packet, sizeof packet, 0) < 1 || !packet[0]) return 0;
  if (reads) memcpy(message->buf, packet + 1, reads);
  return 1;
}

int ioctl(int descriptor, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  struct i2c_rdwr_ioctl_data *data = va_arg(arguments, void *);
  va_end(arguments);
  if (request != I2C_RDWR) {
    int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
    return real(descriptor, request, data);
  }
  for (unsigned index = 0; index < data->nmsgs; index++) {
    if (!transfer(&data->msgs[index])) {
      errno = ENXIO;
      return -1;
    }
  }
  return data->nmsgs;
}
