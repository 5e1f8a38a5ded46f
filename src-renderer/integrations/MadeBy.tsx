import type { ReactNode } from 'react';
import { type Maker, makerText } from '../../src-shared/integrations/maker.ts';
import { t } from '../../src-shared/messages/translate.ts';

/** The lines of a list's row that say who made a till, a key or a webhook. */
export function MadeBy({
  madeBy,
  repointedBy,
}: {
  madeBy?: Maker;
  repointedBy?: Maker;
}): ReactNode {
  return (
    <>
      {madeBy && (
        <span className="muted small">{t('makers.added', { maker: makerText(madeBy) })}</span>
      )}
      {repointedBy && (
        <span className="muted small">
          {t('makers.repointed', { maker: makerText(repointedBy) })}
        </span>
      )}
    </>
  );
}
