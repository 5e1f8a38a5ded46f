// Preloaded into a till, it writes one byte to the file named by FSYNC_LOG for each fsync.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static int counted(long call, int descriptor) {
  int log = open(getenv("FSYNC_LOG"), O_WRONLY | O_APPEND | O_CREAT, 0600);
  write(log, "f", 1);
  close(log);
  return syscall(call, descriptor);
}

int fsync(int descriptor) { return counted(SYS_fsync, descriptor); }
int fdatasync(int descriptor) { return counted(SYS_fdatasync, descriptor); }
