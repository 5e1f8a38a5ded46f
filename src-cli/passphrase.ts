import { readFileSync } from 'node:fs';
import { Option } from 'commander';
import { notEmpty, readError } from './process.ts';

// A passphrase is never an argument, because every user of a computer can see those.

export interface PassphraseFlags {
  passphraseFile?: string;
}

export function passphraseOption(purpose: string): Option {
  return new Option(
    '--passphrase-file <file>',
    `a file whose first line is the passphrase ${purpose}; or set EVERTILL_PASSPHRASE`,
  )
    .argParser(notEmpty)
    .env('EVERTILL_PASSPHRASE_FILE');
}

function firstLineOf(file: string): string {
  try {
    // Windows editors may begin a file with a byte order mark.
    const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    return text.split(/\r?\n/)[0] ?? '';
  } catch (error) {
    throw readError(file, error);
  }
}

/** An empty passphrase is refused, so that a mistake cannot lead to plain backups. */
export function passphraseOf({ passphraseFile: file }: PassphraseFlags): string | undefined {
  const passphrase = file ? firstLineOf(file) : process.env.EVERTILL_PASSPHRASE;
  if (passphrase === '')
    throw new Error(`${file ? `the first line of ${file}` : 'EVERTILL_PASSPHRASE'} is empty`);
  return passphrase;
}
