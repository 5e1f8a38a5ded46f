import { Refusal } from '../contracts/refusal.ts';

// The head of a till's chain as a Z report prints it, such as 412:7K2M-Q9XD-40BC-HT5W.

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
/** Crockford's base 32, which has no letters that look like digits. */
const BASE32 = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
/** Sixteen characters hold 80 bits of the link, and fit on the narrowest paper. */
const CODE_LENGTH = 16;

function textOf(sequence: number, code: string): string {
  return `${sequence}:${code.match(/.{4}/g)?.join('-')}`;
}

export function printedHead({ sequence, link }: { sequence: number; link: string }): string {
  const bits = Array.from(link, (letter) => BASE64.indexOf(letter).toString(2).padStart(6, '0'));
  const groups = bits.join('').match(/.{5}/g) ?? [];
  const letters = groups.slice(0, CODE_LENGTH).map((group) => BASE32[Number.parseInt(group, 2)]);
  return textOf(sequence, letters.join(''));
}

export interface TypedHead {
  sequence: number;
  /** The head as it would be printed. */
  text: string;
}

/** Reads a head that was typed from paper, in either case and with or without its dashes. */
export function readHead(typed: string): TypedHead {
  const [, digits, rest = ''] = /^(\d{1,10})\s*:(.*)$/.exec(typed.trim().toUpperCase()) ?? [];
  const code = rest.replace(/[\s-]/g, '').replaceAll('O', '0').replace(/[IL]/g, '1');
  const isCode = code.length === CODE_LENGTH && [...code].every((each) => BASE32.includes(each));
  if (!digits || !isCode) throw new Refusal('not_a_check_code');
  return { sequence: Number(digits), text: textOf(Number(digits), code) };
}
