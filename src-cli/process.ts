import { InvalidArgumentError } from 'commander';
import { messageOf, systemCodeOf } from '../src-shared/contracts/refusal.ts';
import { currencySchema } from '../src-shared/contracts/values.ts';
import { onLauncherGone } from './launcher.ts';

export function wholeNumberUpTo(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${max}.`);
  };
}

export const parsePort = wholeNumberUpTo(65_535);

/** An empty value is usually an unset shell variable, and must not fall back to a default. */
export function notEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

/** Says in plain words why a port could not be listened on. */
export function listenError(error: unknown, where: { host: string; port: number }): unknown {
  switch (systemCodeOf(error)) {
    case 'EADDRINUSE':
      return new Error(`port ${where.port} is in use; choose another with --port`);
    case 'EACCES':
      return new Error(`this user may not listen on port ${where.port}`);
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new Error(`${where.host} is not an address of this computer`);
    default:
      return error;
  }
}

export function onShutdown(close: () => Promise<void>): void {
  let closing: Promise<void> | undefined;
  const stop = (): void => {
    closing ??= close().finally(() => process.exit(0));
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, stop);
  onLauncherGone(stop);
}

export function parseCurrency(text: string): string {
  if (currencySchema.safeParse(text.toUpperCase()).success) return text.toUpperCase();
  throw new InvalidArgumentError('It must be a currency code such as USD.');
}

const READ_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

export function readError(file: string, error: unknown): Error {
  const problem = READ_PROBLEMS[systemCodeOf(error)] ?? messageOf(error);
  return new Error(`cannot read ${file}: ${problem}`, { cause: error });
}
