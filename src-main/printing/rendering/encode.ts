import type { Canvas } from '@napi-rs/canvas';
import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import type { Strip } from '../../../src-shared/printing/document.ts';
import type { Printer } from '../../../src-shared/printing/printer.ts';
import type { CodePage } from './code-pages.ts';
import { dotsOf } from './dots.ts';
import { encoderOptionsOf, profileOf } from './profiles.ts';
import { encodeStarGraphic } from './star-graphic.ts';

/** The narrowest bars, so that any receipt number fits 58 mm paper. */
const BARCODE = { height: 56, width: 1, text: false };
const QR_CODE = { model: 2, size: 4, errorlevel: 'm' } as const;

/**
 * A Star printer is started with ESC @ alone. The encoder would add CAN, which empties the
 * printer's buffer as soon as it arrives, and so would cut off the previous job.
 */
const STAR_START = Buffer.of(0x1b, 0x40);

/** The bytes that print these strips on this printer. */
export function encode(
  strips: ReadonlyArray<Strip<Canvas>>,
  opensDrawer: boolean,
  printer: Printer,
): Uint8Array {
  if (printer.language === 'star-graphic') {
    const pictures = strips.flatMap((strip) => (strip.type === 'image' ? [strip.picture] : []));
    return encodeStarGraphic(pictures, opensDrawer, printer);
  }

  const options = encoderOptionsOf(printer);
  const encoder = new ReceiptPrinterEncoder({
    ...options,
    columns: printer.columns,
    feedAfterBlock: false,
    feedBeforeCut: printer.feedLines,
    codepageCandidates: profileOf({ ...printer, picturesOnly: false }).codePages,
  });
  const isEscPos = encoder.language === 'esc-pos';
  if (isEscPos) encoder.initialize();
  // The drawer opens first, so that the cashier can make change while the receipt prints.
  if (opensDrawer) encoder.pulse();
  addStrips(encoder, strips, options.imageMode === 'column');
  if (strips.length > 0) addEnding(encoder, printer);

  const bytes = encoder.encode();
  return isEscPos ? withoutRealTimeCommands(bytes) : Buffer.concat([STAR_START, bytes]);
}

/**
 * Column mode pads every picture to a multiple of 24 dots. Lines that follow each other are
 * therefore joined into one picture, or they would print too far apart.
 */
function addStrips(
  encoder: ReceiptPrinterEncoder,
  strips: ReadonlyArray<Strip<Canvas>>,
  joinsPictures: boolean,
): void {
  const pictures: Canvas[] = [];
  for (const [position, strip] of strips.entries()) {
    if (strip.type !== 'image') {
      addTextOrCode(encoder, strip);
      continue;
    }
    pictures.push(strip.picture);
    if (joinsPictures && strips[position + 1]?.type === 'image') continue;
    const dots = dotsOf(pictures.splice(0));
    encoder.image(dots, dots.width, dots.height, 'threshold');
  }
}

function addTextOrCode(
  encoder: ReceiptPrinterEncoder,
  strip: Exclude<Strip<Canvas>, { type: 'image' }>,
): void {
  switch (strip.type) {
    case 'text': {
      const scale = strip.large ? 2 : 1;
      encoder.codepage((strip.codePage as CodePage | undefined) ?? 'auto');
      encoder.bold(strip.bold).size(scale, scale).line(strip.text).bold(false).size(1, 1);
      return;
    }
    case 'barcode':
      encoder.align('center').barcode(strip.value, 'code128', BARCODE).align('left').newline();
      return;
    case 'qr':
      encoder.align('center').qrcode(strip.value, QR_CODE).align('left').newline();
  }
}

function addEnding(encoder: ReceiptPrinterEncoder, { hasCutter, feedLines }: Printer): void {
  if (hasCutter) encoder.cut('partial');
  else if (feedLines > 0) encoder.newline(feedLines);
}

const DLE = 0x10;
const DLE_WITH_ONE_MORE_DOT = 0x30;
/** After DLE, these ask for the status, clear an error, and open the drawer or switch off. */
const REAL_TIME_COMMANDS = new Set([0x04, 0x05, 0x14]);

/**
 * An ESC/POS printer obeys a real-time command even in the middle of a picture, where the dots can
 * form one by chance. The encoder never writes such a command on purpose, so each one is broken up
 * by adding one more dot.
 */
function withoutRealTimeCommands(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte, at) => {
    const startsCommand = byte === DLE && REAL_TIME_COMMANDS.has(bytes[at + 1] ?? 0);
    return startsCommand ? DLE_WITH_ONE_MORE_DOT : byte;
  });
}
