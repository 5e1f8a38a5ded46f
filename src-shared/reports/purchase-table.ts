import { sumMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import type { DocumentLine, PurchaseOrder } from '../stock/documents.ts';
import type { ReportTable } from './report.ts';
import { tableOfRows } from './tally.ts';

/** A purchase order's lines, as its supplier gets them. */
export function purchaseTable({ lines }: PurchaseOrder): ReportTable {
  type Row = Pick<DocumentLine, 'costMinor'> & { line?: DocumentLine };
  const thousandthsIn = (line: DocumentLine): number => toThousandths(line.quantity);
  return tableOfRows<Row>(
    [
      ['item', 'text', ({ line }) => line?.name ?? null],
      ['supplierCode', 'text', ({ line }) => line?.code ?? null],
      ['caseSize', 'count', ({ line }) => line?.caseSize ?? null],
      [
        'cases',
        'quantity',
        ({ line }) => (line ? Math.round(thousandthsIn(line) / line.caseSize) : null),
      ],
      ['quantity', 'quantity', ({ line }) => (line ? thousandthsIn(line) : null)],
      ['cost', 'money', ({ costMinor }) => costMinor],
    ],
    lines.map((line) => ({ line, costMinor: line.costMinor })),
    { costMinor: sumMinor(lines, ({ costMinor }) => costMinor ?? 0) },
  );
}
