// A pseudo-terminal, which the system treats as it does a serial port.
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import koffi from 'koffi';
import { onTestFinished } from 'vitest';
import { runProcess, stdoutOf } from './processes.ts';

const { O_RDWR, O_NOCTTY, O_NONBLOCK } = constants;

/** The till opens `path`. The test is the printer at the other end of the cable. */
export function openTerminal() {
  const system = koffi.load(null);
  const printerEnd = openSync('/dev/ptmx', O_RDWR | O_NOCTTY | O_NONBLOCK);
  system.func('int grantpt(int fd)')(printerEnd);
  system.func('int unlockpt(int fd)')(printerEnd);
  const path = system.func('const char *ptsname(int fd)')(printerEnd);
  // Held open, so that the port keeps its settings between jobs as a real one does.
  const held = openSync(path, O_RDWR | O_NOCTTY);
  onTestFinished(() => [held, printerEnd].forEach((descriptor) => closeSync(descriptor)));

  let bytes = Buffer.alloc(0);
  return {
    path,
    stty: (...flags) => stdoutOf(runProcess('stty', ['-F', path, ...flags])),
    send: (byte) => writeSync(printerEnd, Buffer.of(byte)),
    /** Everything that has arrived so far. */
    received() {
      const piece = Buffer.alloc(65_536);
      try {
        for (;;) bytes = Buffer.concat([bytes, piece.subarray(0, readSync(printerEnd, piece))]);
      } catch (error) {
        if (error.code !== 'EAGAIN') throw error;
      }
      return bytes;
    },
  };
}
