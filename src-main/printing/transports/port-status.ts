import { promisify } from 'node:util';

/** Linux's LPGETSTATUS, which asks a USB or parallel printer for one byte of status. */
const GET_STATUS = 0x06_0b;
const PAPER_EMPTY = 0x20;
const NO_ERROR = 0x08;

type Ioctl = (descriptor: number, request: number, status: number[]) => Promise<number>;

let ioctl: Promise<Ioctl> | undefined;

async function loadIoctl(): Promise<Ioctl> {
  const { default: koffi } = await import('koffi');
  const call = koffi.load(null).func('int ioctl(int fd, unsigned long request, _Out_ int *status)');
  return promisify(call.async) as Ioctl;
}

/**
 * False if the printer has paper, or cannot be asked. Some printers say "paper empty" when the roll
 * is only low, so it counts only together with an error.
 */
export async function isOutOfPaper(descriptor: number): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  try {
    ioctl ??= loadIoctl();
    const status = [0];
    const hasAnswered = (await (await ioctl)(descriptor, GET_STATUS, status)) === 0;
    return hasAnswered && ((status[0] ?? 0) & (PAPER_EMPTY | NO_ERROR)) === PAPER_EMPTY;
  } catch {
    // The library for calling the system is optional, and printing works without it.
    return false;
  }
}
