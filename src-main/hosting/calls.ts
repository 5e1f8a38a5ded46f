import type { MessagePort } from 'node:worker_threads';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';

// Calls an object's methods from another thread. The till calls its server this way, and the server
// calls the till's key store, which only the main thread can reach.

interface Call {
  id: number;
  method: string;
  input: unknown;
}

type Answer = { id: number; value: unknown } | { id: number; message: string; code: string };

export function answerCalls(port: MessagePort, target: object): void {
  port.on('message', async ({ id, method, input }: Call) => {
    const methods = target as Record<string, (input: unknown) => Promise<unknown>>;
    const answer: Answer = await (methods[method] as (typeof methods)[string])
      .call(target, input)
      .then(
        (value) => ({ id, value }),
        (error: unknown) => ({ id, message: messageOf(error), code: systemCodeOf(error) }),
      );
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a thread has none
    port.postMessage(answer);
  });
}

export type Caller = <Result>(method: string, input?: unknown) => Promise<Result>;

/** Calls fail once the other thread has ended. */
export function callerThrough(port: MessagePort): Caller {
  const waiting = new Map<number, PromiseWithResolvers<unknown>>();
  let lastId = 0;
  let isClosed = false;
  const ended = new Error('The other thread has ended');
  port.on('message', (answer: Answer) => {
    const call = waiting.get(answer.id);
    waiting.delete(answer.id);
    if ('value' in answer) call?.resolve(answer.value);
    else call?.reject(Object.assign(new Error(answer.message), { code: answer.code }));
  });
  port.on('close', () => {
    isClosed = true;
    for (const call of waiting.values()) call.reject(ended);
  });

  return <Result>(method: string, input?: unknown) => {
    if (isClosed) return Promise.reject(ended);
    const call = Promise.withResolvers<unknown>();
    waiting.set((lastId += 1), call);
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a thread has none
    port.postMessage({ id: lastId, method, input } satisfies Call);
    return call.promise as Promise<Result>;
  };
}
