import { t } from '../../src-shared/messages/translate.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { useQuery } from '../till/use-query.ts';

export function useSyncStatus(): SyncStatus | undefined {
  return useQuery('sync.status', {}, ['sync', 'outbox']).data;
}

export function needsAttention(status: SyncStatus): boolean {
  return status.state === 'unpaired' || status.parkedCount > 0 || status.clockAheadMs !== null;
}

function stateText({ state, suspendedFor, waitingCount, neighbourCount }: SyncStatus): string {
  if (suspendedFor) return t('theft.suspended');
  if (state === 'offline' && neighbourCount > 0)
    return t('sync.withNeighbours', { count: neighbourCount });
  return state === 'online' && waitingCount > 0 ? t('sync.sending') : t(`syncStates.${state}`);
}

export function adviceOf({ state, suspendedFor, neighbourCount }: SyncStatus): string {
  if (state === 'offline' && neighbourCount > 0) return t('sync.neighboursAdvice');
  return suspendedFor
    ? t('theft.suspendedAdvice', { prefix: suspendedFor })
    : t(`syncAdvice.${state}`);
}

/** As in "Alone · 12 waiting". */
export function headlineOf(status: SyncStatus): string {
  const { waitingCount, parkedCount, clockAheadMs } = status;
  const parts = [
    stateText(status),
    waitingCount > 0 && t('sync.waiting', { count: waitingCount }),
    parkedCount > 0 && t('sync.parkedCount', { count: parkedCount }),
    clockAheadMs !== null && t('sync.checkClock'),
  ];
  return parts.filter(Boolean).join(' · ');
}

export function clockWarningOf({ clockAheadMs }: SyncStatus): string | null {
  if (clockAheadMs === null) return null;
  const gap = durationText(Math.round(Math.abs(clockAheadMs) / MINUTE_MS));
  return t(clockAheadMs > 0 ? 'sync.clockFast' : 'sync.clockSlow', { gap });
}

function durationText(minutes: number): string {
  if (minutes < 120) return t('time.minutes', { count: minutes });
  const hours = Math.round(minutes / 60);
  if (hours < 48) return t('time.hours', { count: hours });
  return t('time.days', { count: Math.round(hours / 24) });
}
