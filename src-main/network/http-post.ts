import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { PinnedAgent } from './pinned-tls.ts';

export interface Post {
  method: 'POST';
  headers: Record<string, string>;
  body: string | Buffer<ArrayBuffer>;
  /** Redirects are not followed, or a captive portal would be sent the sales and the token. */
  redirect: 'manual';
  signal: AbortSignal;
  /** Sends the request over TLS, and only to the holder of this key. */
  pinnedKey?: string;
}

export interface Answer {
  status: number;
  headers: Pick<Headers, 'get'>;
  text(): Promise<string>;
}

/** The part of `fetch` that a till uses, so `fetch` can stand in for it. */
export type Fetch = (url: string, post: Post) => Promise<Answer>;

/** This is far more than a page of changes, so a longer answer cannot be from the server. */
const MAX_ANSWER_LENGTH = 256 * 1024 * 1024;

/**
 * This replaces Node's `fetch`, which copies a body several times and made long pulls a third
 * slower.
 */
export const httpPost: Fetch = (url, { method, headers, body, signal, pinnedKey }) =>
  new Promise((resolve, reject) => {
    const request = pinnedKey || url.startsWith('https:') ? httpsRequest : httpRequest;
    const allHeaders = { ...headers, 'accept-encoding': 'gzip', 'user-agent': 'Evertill' };
    const pinned = pinnedKey && { protocol: 'https:', defaultPort: 80, agent: agentFor(pinnedKey) };
    request(url, { method, headers: allHeaders, signal, ...pinned })
      .on('response', (response) => resolve(answerOf(response)))
      .on('error', reject)
      .on('close', () => reject(new Error('The server hung up')))
      .end(body);
  });

const pinnedAgents = new Map<string, PinnedAgent>();

function agentFor(key: string): PinnedAgent {
  const agent = pinnedAgents.get(key) ?? new PinnedAgent(key);
  pinnedAgents.set(key, agent);
  return agent;
}

function answerOf(response: IncomingMessage): Answer {
  return {
    status: response.statusCode ?? 0,
    headers: { get: (name) => response.headers[name]?.toString() ?? null },
    text: () => textOf(response),
  };
}

async function textOf(response: IncomingMessage): Promise<string> {
  const isCompressed = response.headers['content-encoding'] === 'gzip';
  // A failure of either stream ends the loop below with its error.
  const source = isCompressed ? pipeline(response, createGunzip(), () => undefined) : response;
  let text = '';
  for await (const piece of source.setEncoding('utf8') as AsyncIterable<string>) {
    text += piece;
    if (text.length > MAX_ANSWER_LENGTH) throw new Error('The answer is too long');
  }
  return text;
}
