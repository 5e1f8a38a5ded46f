import type { ReactNode } from 'react';
import type { ImportTally } from '../../src-shared/import/import.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { useSession } from '../till/session.ts';

const MAX_OPEN_WARNINGS = 8;

export function ImportTallies({ tally }: { tally: ImportTally }): ReactNode {
  const { locale } = useSession().settings;
  return (
    <dl className="import-tallies">
      {(['added', 'updated', 'unchanged'] as const).map((name) => (
        <div key={name}>
          <dt className="muted">{t(`import.${name}`)}</dt>
          <dd>
            <strong>{tally[name].toLocaleString(locale)}</strong>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <details open={warnings.length <= MAX_OPEN_WARNINGS}>
      <summary>{t('import.warnings', { number: warnings.length })}</summary>
      <ul className="import-warnings">
        {warnings.map((warning, position) => (
          <li key={position}>{warning}</li>
        ))}
      </ul>
    </details>
  );
}
