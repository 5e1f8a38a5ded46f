import { type Canvas, createCanvas, loadImage, type SKRSContext2D } from '@napi-rs/canvas';
import { barcodePattern, qrPattern } from '../../../src-shared/printing/code-patterns.ts';
import {
  type CodeBlock,
  DOTS_PER_COLUMN,
  type TextBlock,
} from '../../../src-shared/printing/document.ts';
import { fitRow, type Ruler, withoutControls, wrap } from '../../../src-shared/printing/lay-out.ts';
import { fontFor } from './fonts.ts';

// At this size a Latin letter is as wide as one of the printer's own.
const FONT_PX = 20;
const LINE_DOTS = 32;
const BASELINE_DOTS = 22;
const INDENT_DOTS = 2 * DOTS_PER_COLUMN;
/** The threshold is above mid-grey, so that thin strokes survive the change to black and white. */
const INK_THRESHOLD = 170;

export interface Sheet {
  widthDots: number;
  isRightToLeft: boolean;
}

/** Sizes are rounded up to a multiple of 8, because printers take images as whole bytes of dots. */
function blankCanvas(width: number, height: number): Canvas {
  const canvas = createCanvas(Math.ceil(width / 8) * 8, Math.ceil(height / 8) * 8);
  const context = canvas.getContext('2d');
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = 'black';
  return canvas;
}

/** Makes each dot black or white, so that the preview shows what the paper will. */
function inked(
  canvas: Canvas,
  thresholdAt: (x: number, y: number) => number = () => INK_THRESHOLD,
): Canvas {
  const context = canvas.getContext('2d');
  const image = context.getImageData(0, 0, canvas.width, canvas.height);
  const { data, width } = image;
  for (let dot = 0; dot * 4 < data.length; dot += 1) {
    const lightness =
      ((data[dot * 4] ?? 0) + 2 * (data[dot * 4 + 1] ?? 0) + (data[dot * 4 + 2] ?? 0)) / 4;
    data.fill(
      lightness < thresholdAt(dot % width, Math.floor(dot / width)) ? 0 : 255,
      dot * 4,
      dot * 4 + 3,
    );
  }
  context.putImageData(image, 0, 0);
  return canvas;
}

interface Placed {
  text: string;
  line: number;
  side: 'start' | 'middle' | 'end';
}

function placedText(block: TextBlock, widthDots: number, measure: Ruler): Placed[] {
  if (block.type === 'centred') {
    return wrap(withoutControls(block.text), widthDots, measure).map((text, line) => ({
      text,
      line,
      side: 'middle',
    }));
  }
  const amount = withoutControls(block.amount ?? '');
  const { lines, isAmountBeside } = fitRow(
    withoutControls(block.label),
    amount,
    widthDots,
    measure,
  );
  const placed = lines.map((text, line): Placed => ({ text, line, side: 'start' }));
  return amount
    ? [...placed, { text: amount, line: isAmountBeside ? 0 : lines.length, side: 'end' }]
    : placed;
}

/** Draws text that no code page has, shaped and in its own direction. Each line is one picture. */
export function drawText(block: TextBlock, sheet: Sheet): Canvas[] {
  const scale = block.large ? 2 : 1;
  const indentDots = block.type === 'row' && block.indented ? INDENT_DOTS : 0;
  const font = fontFor(Object.values(block).join(''), FONT_PX * scale, block.bold === true);
  const ruler = Object.assign(createCanvas(1, 1).getContext('2d'), { font });
  const placed = placedText(
    block,
    sheet.widthDots - indentDots,
    (text) => ruler.measureText(text).width,
  );

  return [...Map.groupBy(placed, ({ line }) => line).values()].map((pieces) => {
    const canvas = blankCanvas(sheet.widthDots, LINE_DOTS * scale);
    const context = Object.assign(canvas.getContext('2d'), { font });
    for (const piece of pieces)
      drawPiece(context, piece, { ...sheet, indentDots, baselineDots: BASELINE_DOTS * scale });
    return inked(canvas);
  });
}

function drawPiece(
  context: SKRSContext2D,
  { text, side }: Placed,
  frame: Sheet & { indentDots: number; baselineDots: number },
): void {
  const { widthDots, isRightToLeft, indentDots, baselineDots } = frame;
  const insetDots = side === 'start' ? indentDots : 0;
  const isOnLeft = (side === 'start') !== isRightToLeft;
  // An amount reads left to right on any receipt.
  context.direction = isRightToLeft && side !== 'end' ? 'rtl' : 'ltr';
  const edge = isOnLeft
    ? ({ align: 'left', x: insetDots } as const)
    : ({ align: 'right', x: widthDots - insetDots } as const);
  context.textAlign = side === 'middle' ? 'center' : edge.align;
  context.fillText(text, side === 'middle' ? widthDots / 2 : edge.x, baselineDots);
}

/** A dashed rule or an empty line, for a printer that takes only pictures. */
export function drawDivider(type: 'rule' | 'space', widthDots: number): Canvas {
  const canvas = blankCanvas(widthDots, LINE_DOTS);
  if (type === 'space') return canvas;
  for (let x = 0; x < widthDots; x += DOTS_PER_COLUMN)
    canvas.getContext('2d').fillRect(x + 2, LINE_DOTS / 2, DOTS_PER_COLUMN - 4, 2);
  return canvas;
}

const BARCODE_DOTS = { module: 2, height: 56, margin: 12 };
const QR_MODULE_DOTS = 4;

/** Every module is a whole number of dots, or a scanner could misread it. */
export function drawCode({ type, value }: CodeBlock, widthDots: number): Canvas {
  const isQr = type === 'qr';
  const pattern = isQr ? qrPattern(value) : barcodePattern(value);
  const fittingDots = Math.max(1, Math.floor(widthDots / pattern.width));
  const across = Math.min(fittingDots, isQr ? QR_MODULE_DOTS : BARCODE_DOTS.module);
  const down = isQr ? across : BARCODE_DOTS.height;
  const top = isQr ? 0 : BARCODE_DOTS.margin;
  const left = Math.floor((widthDots - pattern.width * across) / 2);

  const canvas = blankCanvas(widthDots, pattern.height * down + 2 * top);
  const context = canvas.getContext('2d');
  for (const { x, y, width } of pattern.marks)
    context.fillRect(left + x * across, top + y * down, width * across, down);
  return canvas;
}

/** Bayer's pattern, which turns greys into an even scatter of dots. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const MAX_LOGO_DOTS = 200;

/** Draws nothing if the picture cannot be read, since a receipt matters more than its logo. */
export async function drawLogo(dataUrl: string, widthDots: number): Promise<Canvas[]> {
  const logo = await loadImage(
    Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'),
  ).catch(() => null);
  if (!logo?.width) return [];
  const scale = Math.min(1, widthDots / logo.width, MAX_LOGO_DOTS / logo.height);
  const [width, height] = [logo.width * scale, logo.height * scale];
  const canvas = blankCanvas(widthDots, height + 8);
  canvas.getContext('2d').drawImage(logo, Math.floor((widthDots - width) / 2), 0, width, height);
  return [inked(canvas, (x, y) => (DITHER[(y % 4) * 4 + (x % 4)] ?? 0) * 16 + 8)];
}
