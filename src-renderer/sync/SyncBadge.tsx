import {
  CloudAlert,
  CloudCheck,
  CloudOff,
  HardDrive,
  type LucideIcon,
  Network,
  RefreshCw,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { SyncState } from '../../src-shared/sync/status.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { useSession } from '../till/session.ts';
import { headlineOf, needsAttention, useSyncStatus } from './sync-status.ts';
import { SyncDetails } from './SyncDetails.tsx';

const ICONS: Readonly<Record<SyncState, LucideIcon>> = {
  standalone: HardDrive,
  connecting: RefreshCw,
  online: CloudCheck,
  offline: CloudOff,
  unpaired: CloudAlert,
};

export function SyncBadge(): ReactNode {
  const { isDemo } = useSession();
  const status = useSyncStatus();
  const [isOpen, setIsOpen] = useState(false);
  if (!status) return null;

  const hasCompany = status.state === 'offline' && status.neighbourCount > 0;
  const CalmIcon = hasCompany ? Network : ICONS[status.state];
  const Icon = needsAttention(status) ? CloudAlert : CalmIcon;
  const calmTone = status.state === 'online' ? 'good' : '';
  return (
    <>
      <button
        type="button"
        className={`status-badge ${needsAttention(status) ? 'attention' : calmTone}`}
        onClick={() => setIsOpen(true)}
      >
        <Icon size={18} />
        <span className="one-line">{isDemo ? t('sync.demoBadge') : headlineOf(status)}</span>
      </button>
      {isOpen && (
        <Dialog title={t('sync.title')} onClose={() => setIsOpen(false)}>
          <SyncDetails />
        </Dialog>
      )}
    </>
  );
}
