/* Preloaded into a handler. While the FIFO "gate" exists, reading a block's record blocks in the kernel until it is opened. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define RECORD (24 + 1024)

ssize_t pread64(int file, void *into, size_t length, off64_t position) {
  if (length == RECORD) {
    int gate = open("gate", O_RDONLY);
    if (gate >= 0) close(gate);
  }
  return syscall(SYS_pread64, file, into, length, position);
}
