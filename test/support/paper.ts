// Draws a decoded job as the paper that would come out, and reads its codes with ZXing.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import JsBarcode from 'jsbarcode';
import createQrCode from 'qrcode-generator';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { ROOT } from './processes.ts';

const { resolve } = createRequire(import.meta.url);
const CELL = { width: 12, height: 30 };
const MARGIN = 32;
const SUBSETS = ['latin', 'latin-ext', 'cyrillic', 'greek'];

for (const subset of SUBSETS) {
  const file = `@fontsource/noto-sans-mono/files/noto-sans-mono-${subset}-400-normal.woff2`;
  GlobalFonts.registerFromPath(resolve(file), `printer-${subset}`);
}
// From the package, or the library would download it.
prepareZXingModule({
  overrides: { wasmBinary: readFileSync(resolve('zxing-wasm/reader/zxing_reader.wasm')) },
});

/** A barcode, a QR code or a picture, as dots. */
export function dotsOf(strip) {
  const { type, value, scale, width, height, bits } = strip;
  if (type === 'image')
    return {
      width,
      height,
      isDark: (x, y) => (bits[(y * width + x) >> 3] & (0x80 >> (x % 8))) > 0,
    };
  if (type === 'barcode') {
    const result = {};
    JsBarcode(result, value, { format: 'CODE128B' });
    const modules = result.encodings[0].data;
    return {
      width: modules.length * scale,
      height,
      isDark: (x) => modules[Math.floor(x / scale)] === '1',
    };
  }
  const code = createQrCode(0, 'M');
  code.addData(value);
  code.make();
  const size = code.getModuleCount() * scale;
  return {
    width: size,
    height: size,
    isDark: (x, y) => code.isDark(Math.floor(y / scale), Math.floor(x / scale)),
  };
}

function drawText(context, { text, bold, large }, top) {
  const scale = large ? 2 : 1;
  context.font = `${20 * scale}px ${SUBSETS.map((subset) => `printer-${subset}`).join(', ')}`;
  for (const [column, character] of Array.from(text).entries()) {
    const [x, y] = [MARGIN + column * CELL.width * scale, top + 22 * scale];
    context.fillText(character, x, y);
    if (bold) context.fillText(character, x + 1, y);
  }
  return CELL.height * scale;
}

function drawDots(context, { width, height, isDark }, top, paperWidth) {
  const left = MARGIN + Math.floor((paperWidth - width) / 2);
  if (width > paperWidth) throw new Error(`${width} dots do not fit on the paper`);
  for (let y = 0; y < height; y += 1) {
    for (let x = 0; x < width; x += 1) if (isDark(x, y)) context.fillRect(left + x, top + y, 1, 1);
  }
  return height;
}

/** Returns a PNG, and keeps it among the screenshots when those are asked for. */
export function paperOf(job, columns, name) {
  const width = columns * CELL.width;
  const roll = createCanvas(width + 2 * MARGIN, 4000);
  const context = roll.getContext('2d');
  let top = MARGIN;
  for (const strip of job.strips.filter(({ type }) => type !== 'cut')) {
    top +=
      strip.type === 'text'
        ? drawText(context, strip, top)
        : drawDots(context, dotsOf(strip), top, width);
  }

  const paper = createCanvas(roll.width, top);
  Object.assign(paper.getContext('2d'), { fillStyle: 'white' }).fillRect(0, 0, roll.width, top);
  paper.getContext('2d').drawImage(roll, 0, 0);
  const png = paper.toBuffer('image/png');
  if (process.env.EVERTILL_SCREENSHOTS) {
    const folder = join(ROOT, 'test-results', 'paper');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${name}.png`), png);
  }
  return png;
}

export async function readCodes(png) {
  const found = await readBarcodes(png, { formats: ['QRCode', 'Code128'], tryHarder: true });
  return Object.fromEntries(found.map(({ format, text }) => [format, text]));
}
