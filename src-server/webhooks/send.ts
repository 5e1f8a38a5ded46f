import { createHmac } from 'node:crypto';
import { request as httpRequest, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Webhook } from 'standardwebhooks';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import type { Tables } from '../../src-store/database/tables.ts';
import type { ServerContext } from '../server-context.ts';
import { bodyWithoutCustomer } from './hidden-customers.ts';
import { openSecrets } from './secrets.ts';
import { objectionToTarget, publicLookup } from './target.ts';

export const TIMEOUT_MS = 10_000;

const SEALED_ELSEWHERE =
  'Its secret was sealed by the desktop app, which cannot open it here. Delete the webhook and add it again';

export interface Outcome {
  responseStatus: number | null;
  /** Null if it was delivered. */
  error: string | null;
}

export function bodySignature(secret: string, body: string): string {
  return createHmac('sha256', secret).update(body).digest('hex');
}

/** Resolves with the status. The body is not read, and a redirect is not followed. */
export function post(url: string, body: string, options: RequestOptions): Promise<number> {
  return new Promise((resolve, reject) => {
    const request = url.startsWith('https:') ? httpsRequest : httpRequest;
    const sending = request(url, { ...options, method: 'POST', agent: false }, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    sending
      .on('error', reject)
      .on('close', () => reject(new Error('The receiver hung up')))
      .end(body);
  });
}

export async function send(
  context: ServerContext,
  webhook: Tables['webhooks'],
  delivery: Tables['deliveries'],
  stopping: AbortSignal,
): Promise<Outcome> {
  const allowsPrivate = context.allowsPrivateWebhooks === true;
  const objection = objectionToTarget(webhook.url, allowsPrivate);
  if (objection) return { responseStatus: null, error: objection };

  const opened = await openSecrets(context, webhook);
  if (!opened) return { responseStatus: null, error: SEALED_ELSEWHERE };

  const { eventId } = delivery;
  const body = webhook.hidesCustomers ? bodyWithoutCustomer(delivery) : delivery.body;
  const now = new Date(context.nowMs());
  const headers = {
    ...opened.headers,
    'content-type': 'application/json',
    'user-agent': 'Evertill',
    'webhook-id': eventId,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(opened.secret).sign(eventId, now, body),
    'x-evertill-signature': bodySignature(opened.secret, body),
    'x-evertill-event': delivery.event,
    'x-evertill-delivery': delivery.id,
  };
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const signal = AbortSignal.any([timeout, stopping]);
    const status = await post(webhook.url, body, {
      headers,
      signal,
      lookup: allowsPrivate ? undefined : publicLookup,
    });
    return {
      responseStatus: status,
      error: status >= 200 && status < 300 ? null : `The receiver answered ${status}`,
    };
  } catch (error) {
    return {
      responseStatus: null,
      error: timeout.aborted
        ? 'No answer within 10 seconds'
        : systemCodeOf(error) || messageOf(error),
    };
  }
}
