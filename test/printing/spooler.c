// A library with winspool's signatures, which prints each call that it gets.
// The printer "v4" has a version 4 driver, and "short" takes only half of what is written.
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <uchar.h>

typedef struct { char16_t *name, *file, *type; } DOC_INFO_1W;

static char16_t printer_kind;

#define CALLED(...) (printf(__VA_ARGS__), putchar('\n'), fflush(stdout), 1)
#define PLAIN(name) int name(void *printer) { return printer == &printer_kind && CALLED(#name); }

int OpenPrinterW(char16_t *name, void **printer, void *defaults) {
  printer_kind = name[0];
  *printer = &printer_kind;
  return CALLED("OpenPrinterW");
}

int GetPrinterDriverW(void *printer, char16_t *environment, uint32_t level, uint8_t *info,
                      uint32_t size, uint32_t *needed) {
  uint32_t version = printer_kind == 'v' ? 4 : 3;
  *needed = 48;
  if (level != 2 || size < *needed) return 0;
  memcpy(info, &version, sizeof version);
  return 1;
}

uint32_t StartDocPrinterW(void *printer, uint32_t level, DOC_INFO_1W *info) {
  char type[16] = {0};
  for (int at = 0; at < 15 && info->type[at]; at++) type[at] = info->type[at];
  return CALLED("StartDocPrinterW %s", type);
}

int WritePrinter(void *printer, char *bytes, uint32_t count, uint32_t *written) {
  *written = printer_kind == 's' ? count / 2 : count;
  return CALLED("WritePrinter %.*s", (int)*written, bytes);
}

PLAIN(StartPagePrinter)
PLAIN(EndPagePrinter)
PLAIN(EndDocPrinter)
PLAIN(AbortPrinter)
PLAIN(ClosePrinter)
