import type { ReactNode } from 'react';
import { type Maker, makerText } from '../../src-shared/audit/maker.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { useSession } from '../till/session.ts';

/** The lines of a list's row that say who made a till, a key or a webhook, and when. */
export function MadeBy({
  madeBy,
  repointedBy,
}: {
  madeBy?: Maker;
  repointedBy?: Maker;
}): ReactNode {
  const { settings } = useSession();
  const lineOf = (deed: 'added' | 'repointed', maker: Maker): ReactNode => (
    <span className="muted small">
      {t(`makers.${deed}`, { maker: makerText(maker) })} ·{' '}
      {formatTime(maker.at, 'dateTime', settings)}
    </span>
  );
  return (
    <>
      {madeBy && lineOf('added', madeBy)}
      {repointedBy && lineOf('repointed', repointedBy)}
    </>
  );
}
