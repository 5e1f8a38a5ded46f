import type { ReactNode } from 'react';
import type { Backup } from '../../src-shared/backups/backups.ts';
import { MEGABYTE } from '../../src-shared/import/import.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime, type TimeStyle } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import './backups.css';

interface BackupListProps {
  backups: readonly Backup[];
  style: TimeStyle;
  /** Absent for someone who may not restore. */
  onRestore?: (backup: Backup) => void;
}

export function BackupList({ backups, style, onRestore }: BackupListProps): ReactNode {
  const hasSeveralTills = backups.some(({ tag }) => tag !== backups[0]?.tag);
  const detailOf = ({ file, reason, bytes, tag, isEncrypted }: Backup): string => {
    const size = Math.max(0.1, bytes / MEGABYTE).toLocaleString(style.locale, {
      maximumFractionDigits: 1,
    });
    // The dates can be wrong, so the list says which backup was taken last.
    const isLatest = backups.find((backup) => backup.tag === tag)?.file === file;
    const details = [
      isLatest && t('backups.latest'),
      t(`backups.${reason}`),
      t('backups.size', { size }),
      isEncrypted && t('backups.encrypted'),
      hasSeveralTills && t('reports.till', { prefix: tag }),
    ];
    return details.filter(Boolean).join(' · ');
  };
  return (
    <ul className="list" aria-label={t('backups.list')}>
      {backups.map((backup) => (
        <li key={backup.file} className="list-row">
          <span className="grow">
            <strong>{formatTime(backup.at, 'dateTime', style)}</strong>
            <span className="muted small">{detailOf(backup)}</span>
          </span>
          {onRestore && <Button onClick={() => onRestore(backup)}>{t('backups.restore')}</Button>}
        </li>
      ))}
    </ul>
  );
}
