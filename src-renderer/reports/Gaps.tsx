import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { ReportGap, ReportScope } from '../../src-shared/reports/report.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Notice } from '../controls/Notice.tsx';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

/** Says when other tills may hold sales that this one has not seen. */
export function Gaps({ range }: { range: ReportScope }): ReactNode {
  const { settings } = useSession();
  const { data: gaps = [] } = useQuery('reports.gaps', range, ['sync']);
  const textOf = ({ prefix, since }: ReportGap): string => {
    if (prefix === null) return t('reports.gapOwn');
    return since
      ? t('reports.gapSince', { prefix, time: formatTime(since, 'brief', settings) })
      : t('reports.gapUnknown', { prefix });
  };
  return <Notice tone="warning">{gaps.map(textOf).join(' ')}</Notice>;
}
