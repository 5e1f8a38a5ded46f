import JsBarcode from 'jsbarcode';
import createQrCode from 'qrcode-generator';

/** A dark rectangle of a code, measured in modules, which are its narrowest bars or its squares. */
export interface Mark {
  x: number;
  y: number;
  width: number;
}

/** A barcode or a QR code, ready to be drawn. Each mark is one module tall. */
export interface Pattern {
  width: number;
  height: number;
  marks: Mark[];
}

export function barcodePattern(value: string): Pattern {
  // Given a plain object in place of a canvas, the library fills it with the modules as text.
  const result: { encodings?: Array<{ data: string }> } = {};
  JsBarcode(result, value, { format: 'CODE128B' });
  const modules = result.encodings?.[0]?.data ?? '';
  const bars = [...modules.matchAll(/1+/g)];
  return {
    width: modules.length,
    height: 1,
    marks: bars.map((bar) => ({ x: bar.index, y: 0, width: bar[0].length })),
  };
}

/** A reader needs this many blank modules around a QR code. */
const QR_MARGIN = 4;

export function qrPattern(value: string): Pattern {
  const code = createQrCode(0, 'M');
  code.addData(value);
  code.make();
  const count = code.getModuleCount();
  const marks: Mark[] = [];
  for (let row = 0; row < count; row += 1) {
    for (let column = 0; column < count; column += 1) {
      if (code.isDark(row, column))
        marks.push({ x: column + QR_MARGIN, y: row + QR_MARGIN, width: 1 });
    }
  }
  return { width: count + 2 * QR_MARGIN, height: count + 2 * QR_MARGIN, marks };
}

export function svgPathOf({ marks }: Pattern): string {
  return marks.map(({ x, y, width }) => `M${x} ${y}h${width}v1h-${width}z`).join('');
}
