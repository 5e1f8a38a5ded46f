import type { ReactNode } from 'react';
import type {
  DeliverySummary,
  IntegrationChange,
  Integrations,
  WebhookFields,
} from '../../src-shared/integrations/integrations.ts';
import { t } from '../../src-shared/messages/translate.ts';
import {
  eventsOfKind,
  isHistoryEvent,
  WEBHOOK_EVENTS,
} from '../../src-shared/operations/events.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { CheckField, ChipsField, TextField } from '../controls/fields.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';
import { MadeBy } from './MadeBy.tsx';

const USUAL_EVENTS: readonly string[] = [
  ...WEBHOOK_EVENTS.filter(isHistoryEvent),
  ...eventsOfKind('customers'),
];
/** These are many, so they are folded away. */
const OTHER_EVENTS = WEBHOOK_EVENTS.filter((event) => !USUAL_EVENTS.includes(event));

interface WebhookDialogProps {
  /** Null for a new one. */
  webhook: Integrations['webhooks'][number] | null;
  change(wanted: IntegrationChange): Promise<void>;
  onClose(): void;
}

export function WebhookDialog({ webhook, change, onClose }: WebhookDialogProps): ReactNode {
  const {
    id = '',
    url = '',
    events = ['order.created'],
    isActive = true,
    deliveries = [],
  } = webhook ?? {};
  const draft = useDraft({ url, events, isActive });
  const dialog = useDialog<'delete'>();
  const fields = draft.values as WebhookFields;
  const aside = webhook && (
    <>
      <Button className="danger" onClick={dialog.opener('delete')}>
        {t('actions.delete')}
      </Button>
      <Button onClick={() => orToast(change({ type: 'testWebhook', id }))}>
        {t('integrations.test')}
      </Button>
    </>
  );

  return (
    <>
      <FormDialog
        title={t(webhook ? 'integrations.webhook' : 'integrations.newWebhook')}
        size="large"
        onSubmit={() =>
          change(
            webhook
              ? { type: 'editWebhook', id, webhook: fields }
              : { type: 'addWebhook', webhook: fields },
          )
        }
        onClose={onClose}
        aside={aside}
      >
        <TextField
          label={t('fields.url')}
          dir="ltr"
          placeholder="https://"
          maxLength={2000}
          required
          {...draft.bind('url')}
        />
        <ChipsField
          label={t('fields.events')}
          options={USUAL_EVENTS.map((value) => ({ value, label: value }))}
          {...draft.bind('events')}
        />
        <details open={OTHER_EVENTS.some((event) => draft.original.events.includes(event))}>
          <summary>{t('integrations.recordEvents')}</summary>
          <ChipsField
            label={t('fields.events')}
            options={OTHER_EVENTS.map((value) => ({ value, label: value }))}
            {...draft.bind('events')}
          />
        </details>
        <CheckField label={t('integrations.on')} {...draft.bind('isActive')} />
        <MadeBy madeBy={webhook?.madeBy} repointedBy={webhook?.repointedBy} />
        {deliveries.length > 0 && <h3>{t('deliveries.title')}</h3>}
        {deliveries.length > 0 && (
          <ul className="list" aria-label={t('deliveries.title')}>
            {deliveries.map((delivery) => (
              <DeliveryRow
                key={delivery.id}
                delivery={delivery}
                onRedeliver={() =>
                  orToast(change({ type: 'redeliver', id, deliveryId: delivery.id }))
                }
              />
            ))}
          </ul>
        )}
      </FormDialog>
      {dialog.current && (
        <Confirm
          title={t('actions.deleteNamed', { name: url })}
          consequence={t('integrations.deleteConsequence')}
          actionLabel={t('actions.delete')}
          onConfirm={() => change({ type: 'removeWebhook', id }).then(onClose)}
          onClose={dialog.close}
        />
      )}
    </>
  );
}

function DeliveryRow({
  delivery,
  onRedeliver,
}: {
  delivery: DeliverySummary;
  onRedeliver(): void;
}): ReactNode {
  const { settings } = useSession();
  const { event, status, createdAt, error } = delivery;
  return (
    <li className="list-row">
      <span className="grow">
        <strong>{event}</strong>
        <span className="muted small">
          {[formatTime(createdAt, 'brief', settings), error].filter(Boolean).join(' · ')}
        </span>
      </span>
      <span className={`tag ${status === 'DELIVERED' ? 'good' : 'attention'}`}>
        {t(`deliveries.${status}`)}
      </span>
      <Button onClick={onRedeliver}>{t('deliveries.again')}</Button>
    </li>
  );
}
