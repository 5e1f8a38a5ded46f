import createQrCode from 'qrcode-generator';
import type { ReactNode } from 'react';
import './paper.css';

/** A reader needs this many blank modules around the code. */
const MARGIN = 4;

export function QrCode({ value, label }: { value: string; label: string }): ReactNode {
  const code = createQrCode(0, 'M');
  code.addData(value);
  code.make();
  const positions = Array.from({ length: code.getModuleCount() }, (_, position) => position);
  const squares = positions.flatMap((row) =>
    positions
      .filter((column) => code.isDark(row, column))
      .map((column) => `M${column + MARGIN} ${row + MARGIN}h1v1h-1z`),
  );
  const size = positions.length + 2 * MARGIN;
  return (
    <svg className="qr-code" viewBox={`0 0 ${size} ${size}`}>
      <title>{label}</title>
      <path d={squares.join('')} />
    </svg>
  );
}
