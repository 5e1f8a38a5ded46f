// Makes the device /dev/full behave as Linux's USB printer driver does when it is opened without
// blocking. A write is reported as done at once but arrives later, every write is refused until
// then, and closing the device drops a transfer that is still on its way.
// PRINTER_DIR/paper gets what arrives. While PRINTER_DIR/empty exists, the printer has no paper.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#define TRANSFER_MS 60
#define LPGETSTATUS 0x060b

static char transfer[8192];
static size_t transfer_length;
static long arrives_at_ms;

static long now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static int is_printer(int fd) {
  struct stat info;
  return fstat(fd, &info) == 0 && S_ISCHR(info.st_mode) && info.st_rdev == makedev(1, 7);
}

static int open_in_dir(const char *name, int flags) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", getenv("PRINTER_DIR"), name);
  return open(path, flags, 0600);
}

static int is_empty(void) {
  int fd = open_in_dir("empty", O_RDONLY);
  if (fd >= 0) close(fd);
  return fd >= 0;
}

ssize_t write(int fd, const void *bytes, size_t length) {
  if (!is_printer(fd)) return syscall(SYS_write, fd, bytes, length);
  if (transfer_length > 0 && (now_ms() < arrives_at_ms || is_empty())) {
    errno = EAGAIN;
    return -1;
  }
  int paper = open_in_dir("paper", O_WRONLY | O_CREAT | O_APPEND);
  syscall(SYS_write, paper, transfer, transfer_length);
  close(paper);

  transfer_length = length < sizeof transfer ? length : sizeof transfer;
  memcpy(transfer, bytes, transfer_length);
  arrives_at_ms = now_ms() + TRANSFER_MS;
  return transfer_length;
}

// Only a later write moves a transfer to the paper, so one that nobody waited for never arrives.

int ioctl(int fd, unsigned long request, void *argument) {
  if (request != LPGETSTATUS || !is_printer(fd)) return syscall(SYS_ioctl, fd, request, argument);
  *(int *)argument = is_empty() ? 0x30 : 0x18;
  return 0;
}
