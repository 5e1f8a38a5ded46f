import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { makerText } from '../../src-shared/audit/maker.ts';
import {
  EVERY_SCOPE,
  type IntegrationChange,
  type Integrations,
  type KeySummary,
  type WebhookSummary,
} from '../../src-shared/integrations/integrations.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { RevocableRow } from '../office/RevocableRow.tsx';
import { run } from '../till/commands.ts';
import { useQuery } from '../till/use-query.ts';
import { KeyDialog } from './KeyDialog.tsx';
import { ResumeButton } from './ResumeButton.tsx';
import { WebhookDialog } from './WebhookDialog.tsx';

/** Deliveries happen on the server, which sends no notice of them. */
const REFRESH_MS = 3000;

export function IntegrationsSection(): ReactNode {
  const { data, error } = useQuery('sync.integrations', {}, ['integrations'], REFRESH_MS);
  const dialog = useDialog<string>();
  const [secret, setSecret] = useState<string | null>(null);
  const change = async (wanted: IntegrationChange): Promise<void> =>
    setSecret(await run('sync.changeIntegrations', wanted));
  if (!data) return <Notice tone="warning">{error?.message}</Notice>;

  const edited = data.webhooks.find(({ id }) => id === dialog.current) ?? null;
  return (
    <>
      <Notice tone="warning">{error?.message}</Notice>
      <p className="muted">{t('integrations.intro')}</p>
      <Suspended integrations={data} />
      <h3>{t('integrations.keys')}</h3>
      {data.keys.length > 0 && (
        <ul className="list">
          {data.keys.map((key) => (
            <RevocableRow
              key={key.id}
              name={key.name}
              detail={detailOf(key)}
              consequence={t('integrations.revokeConsequence')}
              onRevoke={() => change({ type: 'revokeKey', id: key.id })}
            />
          ))}
        </ul>
      )}
      <Button icon={Plus} onClick={dialog.opener('newKey')}>
        {t('integrations.newKey')}
      </Button>
      <h3>{t('integrations.webhooks')}</h3>
      {data.webhooks.length > 0 && (
        <ul className="list">
          {data.webhooks.map((webhook) => (
            <WebhookRow key={webhook.id} webhook={webhook} onOpen={dialog.opener(webhook.id)} />
          ))}
        </ul>
      )}
      <Button icon={Plus} onClick={dialog.opener('newWebhook')}>
        {t('integrations.newWebhook')}
      </Button>
      {dialog.current === 'newKey' && <KeyDialog change={change} onClose={dialog.close} />}
      {(edited || dialog.current === 'newWebhook') && (
        <WebhookDialog webhook={edited} change={change} onClose={dialog.close} />
      )}
      {secret && <Secret secret={secret} onClose={() => setSecret(null)} />}
    </>
  );
}

function problemWith({ suspendedAt, isActive, failureCount }: WebhookSummary): string | null {
  if (suspendedAt) return t('theft.suspended');
  if (!isActive) return t('integrations.off');
  return failureCount > 0 ? t('deliveries.FAILED') : null;
}

function WebhookRow({ webhook, onOpen }: { webhook: WebhookSummary; onOpen(): void }): ReactNode {
  const problem = problemWith(webhook);
  const label = problem ? `${webhook.url} ${problem}` : webhook.url;
  return (
    <li>
      <button type="button" className="list-row" aria-label={label} onClick={onOpen}>
        <span className="grow">
          <strong>
            <bdi dir="ltr">{webhook.url}</bdi>
          </strong>
        </span>
        {problem && <span className="tag attention">{problem}</span>}
      </button>
    </li>
  );
}

function detailOf({ role, scopes, madeBy, suspendedAt }: KeySummary): string {
  const parts = [
    suspendedAt && t('theft.suspended'),
    t(`roles.${role}`),
    scopes.includes(EVERY_SCOPE) ? t('integrations.everything') : scopes.join(', '),
    madeBy && t('makers.added', { maker: makerText(madeBy) }),
  ];
  return parts.filter(Boolean).join(' · ');
}

/** The keys and webhooks that came from a stolen till, where they cannot be overlooked. */
function Suspended({ integrations }: { integrations: Integrations }): ReactNode {
  const keys = integrations.keys.map((key) => ({ ...key, kind: 'key' as const }));
  const webhooks = integrations.webhooks.map((webhook) => ({
    ...webhook,
    kind: 'webhook' as const,
    name: webhook.url,
  }));
  return [...keys, ...webhooks]
    .filter(({ suspendedAt }) => suspendedAt)
    .map(({ kind, id, name }) => {
      const title = t(`makers.${kind}`, { name });
      return (
        <Notice key={id} tone="warning" action={<ResumeButton kind={kind} id={id} name={title} />}>
          {t('theft.suspendedNotice', { name: title })}
        </Notice>
      );
    });
}

function Secret({ secret, onClose }: { secret: string; onClose(): void }): ReactNode {
  const copy = async (): Promise<void> => {
    document.querySelector<HTMLInputElement>('dialog[open] input[readonly]')?.select();
    // The clipboard API needs a permission, and the desktop app grants none.
    if (!document.execCommand('copy')) throw new Error(t('integrations.copyByHand'));
  };
  return (
    <Dialog title={t('integrations.secret')} size="large" onClose={onClose}>
      <p>{t('integrations.secretAdvice')}</p>
      <input
        className="input"
        readOnly
        dir="ltr"
        aria-label={t('integrations.secret')}
        value={secret}
      />
      <Button className="primary" onClick={() => orToast(copy(), t('integrations.copied'))}>
        {t('integrations.copy')}
      </Button>
    </Dialog>
  );
}
