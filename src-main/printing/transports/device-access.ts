import { systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import type { PrinterProblem } from '../../../src-shared/printing/printer.ts';
import { PrinterFailure } from './channel.ts';

export function isWindowsPort(path: string): boolean {
  return process.platform === 'win32' && /^(COM|LPT)\d+$/i.test(path);
}

/** Explains why a cabled printer's device could not be opened. */
export function openingFailure(error: unknown): PrinterFailure {
  // Windows says that access is denied when another program has the port.
  const denied = process.platform === 'win32' ? 'inUse' : 'noAccess';
  const problems: Record<string, PrinterProblem> = {
    EACCES: denied,
    EPERM: denied,
    EBUSY: 'inUse',
  };
  return new PrinterFailure(problems[systemCodeOf(error)] ?? 'unreachable', true);
}

/** Gives up on a system call that never returns, as when a printer stops accepting data. */
export async function withinTime<Result>(
  work: Promise<Result>,
  timeoutMs: number,
): Promise<Result> {
  const { promise: givenUp, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new PrinterFailure('silent')), timeoutMs);
  try {
    return await Promise.race([work, givenUp]);
  } finally {
    clearTimeout(timer);
  }
}
