/* Preloaded into the firmware: E1.31 gets an ESP8266's queue of five packets. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <netinet/in.h>
#include <sys/types.h>

static int e131 = -1, taken;

int bind(int descriptor, const struct sockaddr *address, socklen_t size) {
  int (*real)(int, const struct sockaddr *, socklen_t) = dlsym(RTLD_NEXT, "bind");
  if (ntohs(((const struct sockaddr_in *) address)->sin_port) == 5568) e131 = descriptor;
  return real(descriptor, address, size);
}

/* ESPHome reads until none is left. Those after the fifth would have been dropped. */
ssize_t read(int descriptor, void *buffer, size_t size) {
  ssize_t (*real)(int, void *, size_t) = dlsym(RTLD_NEXT, "read");
  ssize_t length = real(descriptor, buffer, size);
  if (descriptor != e131) return length;
  while (taken == 5 && length > 0) length = real(descriptor, buffer, size);
  taken = length > 0 ? taken + 1 : 0;
  return length;
}
