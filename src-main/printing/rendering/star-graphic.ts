import type { Canvas } from '@napi-rs/canvas';
import type { Printer } from '../../../src-shared/printing/printer.ts';
import { type Dots, dotsOf } from './dots.ts';

// Star's graphic mode, the only language of the TSP100 family. The encoder does not have it.

const command = (text: string): Buffer => Buffer.from(`\u001B*r${text}`, 'latin1');

const RESET = command('R');
const ENTER = command('A');
const CONTINUOUS_PAPER = command('P0\0');
const OPEN_DRAWER = command('D1\0');
/** These choose what leaving graphic mode does. The printer feeds the paper far enough by itself. */
const END_WITH_PARTIAL_CUT = command('E13\0');
const END_AT_TEAR_BAR = command('E3\0');
const LEAVE = command('B');
const PRINT_ROW = 0x62;
/** BEL opens the drawer from outside graphic mode, which leaves the paper where it is. */
const OPEN_DRAWER_ALONE = Buffer.of(0x07);

function rowOf({ width, data }: Dots, y: number): Buffer {
  const bits = Buffer.alloc(width / 8);
  for (let x = 0; x < width; x += 1) {
    const isBlack = data[(y * width + x) * 4] === 0;
    if (isBlack) bits[x >> 3] = (bits[x >> 3] ?? 0) | (0x80 >> (x % 8));
  }
  return Buffer.concat([Buffer.of(PRINT_ROW, bits.length, 0), bits]);
}

export function encodeStarGraphic(
  pictures: readonly Canvas[],
  opensDrawer: boolean,
  { hasCutter }: Printer,
): Uint8Array {
  if (pictures.length === 0) return opensDrawer ? OPEN_DRAWER_ALONE : Buffer.alloc(0);
  const dots = dotsOf(pictures);
  return Buffer.concat([
    RESET,
    ENTER,
    CONTINUOUS_PAPER,
    hasCutter ? END_WITH_PARTIAL_CUT : END_AT_TEAR_BAR,
    ...(opensDrawer ? [OPEN_DRAWER] : []),
    ...Array.from({ length: dots.height }, (_, y) => rowOf(dots, y)),
    LEAVE,
  ]);
}
