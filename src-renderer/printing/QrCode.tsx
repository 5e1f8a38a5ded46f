import type { ReactNode } from 'react';
import { qrPattern, svgPathOf } from '../../src-shared/printing/code-patterns.ts';
import './paper.css';

export function QrCode({ value, label }: { value: string; label: string }): ReactNode {
  const pattern = qrPattern(value);
  return (
    <svg className="qr-code" viewBox={`0 0 ${pattern.width} ${pattern.height}`}>
      <title>{label}</title>
      <path d={svgPathOf(pattern)} />
    </svg>
  );
}
