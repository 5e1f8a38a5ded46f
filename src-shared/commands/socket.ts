import type { Reply, Topic } from './table.ts';

export const SOCKET_PATH = '/api/socket';
/**
 * The query parameter that names the caller, in the URL of a page, a socket or a posted command.
 */
export const CALLER_PARAMETER = 'caller';

/** A longer command, such as a file to import, is sent by HTTP POST instead. */
export const MAX_SOCKET_CHARACTERS = 100_000;

/** What the till sends to a page. */
export type SocketMessage = { id: number; reply: Reply } | { topics: Topic[] };
