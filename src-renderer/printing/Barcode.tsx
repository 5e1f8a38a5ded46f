import type { ReactNode } from 'react';
import { barcodePattern, svgPathOf } from '../../src-shared/printing/code-patterns.ts';

export function Barcode({ value }: { value: string }): ReactNode {
  const pattern = barcodePattern(value);
  return (
    <svg
      className="barcode"
      viewBox={`0 0 ${pattern.width} ${pattern.height}`}
      width={pattern.width * 2}
      preserveAspectRatio="none"
    >
      <title>{value}</title>
      <path d={svgPathOf(pattern)} />
    </svg>
  );
}
