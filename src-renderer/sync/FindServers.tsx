import { Wifi } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { FoundServer } from '../../src-shared/sync/status.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSubmission } from '../controls/use-submission.ts';
import { run } from '../till/commands.ts';

/** Looks only when asked to, so that a till sends nothing to the network by itself. */
export function FindServers({ onChoose }: { onChoose(address: string): void }): ReactNode {
  const [found, setFound] = useState<FoundServer[] | null>(null);
  const { attempt, error, isBusy } = useSubmission();
  const find = async (): Promise<void> => {
    const servers = await run('setup.findServers', {});
    setFound(servers);
    if (servers.length === 1 && servers[0]) onChoose(servers[0].address);
  };
  return (
    <>
      <Button icon={Wifi} disabled={isBusy} onClick={() => attempt(find)}>
        {t(isBusy ? 'sync.finding' : 'sync.find')}
      </Button>
      <Notice tone="warning">{error ?? (found?.length === 0 && t('sync.noneFound'))}</Notice>
      {found && found.length > 0 && (
        <ul className="list">
          {found.map(({ name, address }) => (
            <li key={address}>
              <button type="button" className="list-row" onClick={() => onChoose(address)}>
                <strong className="grow">{name}</strong>
                <span className="muted small amount">{address}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
