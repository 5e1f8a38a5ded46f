import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { ColumnKind, ReportCell, ReportTable } from '../../src-shared/reports/report.ts';
import { Button } from '../controls/Button.tsx';
import { showOrders } from '../till/order-search.ts';
import { useSession } from '../till/session.ts';
import { cellText } from './cell-text.ts';

const WORDED: readonly ColumnKind[] = ['text', 'day', 'month', 'time'];
/** A table with more columns than this leaves out those that hold only zeros. */
const MAX_PLAIN_COLUMNS = 5;

export function Table({ table, label }: { table: ReportTable; label: string }): ReactNode {
  const { settings } = useSession();
  const { columns, rows, total } = table;
  const isShown = (position: number): boolean =>
    columns.length <= MAX_PLAIN_COLUMNS ||
    position === columns.length - 1 ||
    rows.some((cells) => cells[position]);
  const shown = columns.flatMap((column, position) =>
    isShown(position) ? { ...column, position } : [],
  );
  const rowOf = (cells: readonly ReportCell[], fallback = ''): ReactNode =>
    shown.map(({ name, kind, position }) => {
      const text = cellText(cells[position] ?? null, kind, settings);
      return position === 0 ? (
        <th key={position} scope="row" data-kind={kind}>
          <bdi>{text || fallback}</bdi>
        </th>
      ) : (
        <td key={position} data-kind={WORDED.includes(kind) ? kind : 'figure'}>
          {name === 'order' && text ? <OrderLink number={text} /> : <bdi>{text}</bdi>}
        </td>
      );
    });

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that a keyboard can scroll it
    <section className="table-frame" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {shown.map(({ label: name, heading = name, kind, position }) => (
              <th key={position} scope="col" data-kind={WORDED.includes(kind) ? kind : 'figure'}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, position) => (
            <tr key={position}>{rowOf(cells)}</tr>
          ))}
        </tbody>
        {total && (
          <tfoot>
            <tr>{rowOf(total, t('columns.total'))}</tr>
          </tfoot>
        )}
      </table>
    </section>
  );
}

function OrderLink({ number }: { number: string }): ReactNode {
  return (
    <Button className="quiet order-link" onClick={() => showOrders({ search: number })}>
      {number}
    </Button>
  );
}
