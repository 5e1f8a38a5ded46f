import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { actorText } from '../staff/act.ts';
import { type Exception, exceptionOfTrace, exceptionsOf } from './exceptions.ts';
import type { ReportTable } from './report.ts';
import { type ReportBuilder, type ReportContext, staffGroup, tableOfRows } from './tally.ts';

type Row = Exception & { day: string; person: string };

/** Gathers the exceptions, and gives them to `tableOf` by day, newest first, and then by person. */
function gathering(context: ReportContext, tableOf: (rows: Row[]) => ReportTable): ReportBuilder {
  const exceptions: Exception[] = [];
  return {
    async load() {
      for (const trace of await context.traces()) exceptions.push(...exceptionOfTrace(trace));
    },
    add: (order) => void exceptions.push(...exceptionsOf(order, context)),
    table() {
      const rows = exceptions.map((exception) => ({
        ...exception,
        day: context.days.dayOf(exception.at),
        person: staffGroup(exception, context)[1],
      }));
      return tableOf(
        rows.toSorted(
          (left, right) =>
            right.day.localeCompare(left.day) ||
            left.person.localeCompare(right.person) ||
            right.at.localeCompare(left.at),
        ),
      );
    },
  };
}

const kindOf = ({ kind }: Row): string => t(`exceptionKinds.${kind}`);

export function exceptionsReport(context: ReportContext): ReportBuilder {
  return gathering(context, (rows) =>
    tableOfRows<Row>(
      [
        ['time', 'time', (row) => row.at],
        ['staff', 'text', (row) => actorText({ ...row, staffName: row.person })],
        ['exception', 'text', kindOf],
        ['what', 'text', (row) => [row.what, row.reason].filter(Boolean).join(' · ')],
        ['order', 'text', (row) => row.orderNumber],
        ['amount', 'money', (row) => row.amountMinor],
      ],
      rows,
    ),
  );
}

export function exceptionTotalsReport(context: ReportContext): ReportBuilder {
  return gathering(context, (rows) => {
    const groups = Map.groupBy(rows, ({ day, staffId, kind }) => `${day} ${staffId} ${kind}`);
    return tableOfRows<[Row, ...Row[]]>(
      [
        ['day', 'day', ([row]) => row.day],
        ['staff', 'text', ([row]) => row.person],
        ['exception', 'text', ([row]) => kindOf(row)],
        ['times', 'count', (group) => group.length],
        ['amount', 'money', (group) => sumMinor(group, (row) => row.amountMinor)],
      ],
      [...groups.values()] as Array<[Row, ...Row[]]>,
    );
  });
}
