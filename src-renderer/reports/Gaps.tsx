import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { ReportGap, ReportScope } from '../../src-shared/reports/report.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Notice } from '../controls/Notice.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

/** Says when other tills may hold sales that this one has not seen, or sales are misdated. */
export function Gaps({ range }: { range: ReportScope }): ReactNode {
  const { settings } = useSession();
  const { data: gaps = [] } = useQuery('reports.gaps', range, ['sync']);
  const { data: misdated } = useQuery('reports.misdated', range, ['orders']);
  const money = useMoney();
  const textOf = ({ prefix, since }: ReportGap): string => {
    if (prefix === null) return t('reports.gapOwn');
    return since
      ? t('reports.gapSince', { prefix, time: formatTime(since, 'brief', settings) })
      : t('reports.gapUnknown', { prefix });
  };
  const texts = gaps.map(textOf);
  if (misdated && misdated.count > 0)
    texts.push(
      t('reports.misdated', { orders: misdated.count, amount: money(misdated.paidMinor) }),
    );
  return <Notice tone="warning">{texts.join(' ')}</Notice>;
}
