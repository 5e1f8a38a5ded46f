import type { IncomingMessage } from 'node:http';
import { CALLER_PARAMETER } from '../../src-shared/commands/socket.ts';
import { WINDOW_CALLER_ID } from '../callers/caller.ts';

const CALLER_ID = /^[a-z\d][\w-]{0,63}$/i;

/**
 * Returns the caller that `?caller=` names, or the till's own window if there is none. Returns null
 * if the name is not valid.
 */
export function callerIdOf({ url = '' }: IncomingMessage): string | null {
  const id = new URLSearchParams(url.split('?')[1]).get(CALLER_PARAMETER) ?? WINDOW_CALLER_ID;
  return CALLER_ID.test(id) ? id : null;
}
