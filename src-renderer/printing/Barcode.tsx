import JsBarcode from 'jsbarcode';
import type { ReactNode } from 'react';

/** Asked of the library as data, since the markup that it draws has styles that the CSP forbids. */
function modulesOf(value: string): string {
  const result: { encodings?: Array<{ data: string }> } = {};
  JsBarcode(result, value, { format: 'CODE128B' });
  return result.encodings?.[0]?.data ?? '';
}

export function Barcode({ value }: { value: string }): ReactNode {
  const modules = modulesOf(value);
  const bars = [...modules.matchAll(/1+/g)].map(
    (bar) => `M${bar.index} 0h${bar[0].length}v1h-${bar[0].length}z`,
  );
  return (
    <svg
      className="barcode"
      viewBox={`0 0 ${modules.length} 1`}
      width={modules.length * 2}
      preserveAspectRatio="none"
    >
      <title>{value}</title>
      <path d={bars.join('')} />
    </svg>
  );
}
