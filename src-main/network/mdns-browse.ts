import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import createMdns, { type ResponsePacket } from 'multicast-dns';
import type { LocalNetwork } from './local-network.ts';

const QUERY_COUNT = 3;
const QUERY_GAP_MS = 400;
const MAX_FOUND = 50;

export interface Announcement {
  /** The device's own name, without the service's name. */
  instance: string;
  /** The address that the answer came from, which is known to be reachable. */
  host: string;
  port: number;
  /** The `key=value` pairs of its TXT record. */
  texts: Map<string, string>;
}

type Heard = Map<string, Omit<Announcement, 'port'> & { port: number | null }>;

/** Asks the shop's network who offers a service, such as `_evertill._tcp.local`. */
export async function browse(network: LocalNetwork, service: string): Promise<Announcement[]> {
  const socket = createSocket('udp4');
  const mdns = createMdns({ socket, bind: false, multicast: false });
  const heard: Heard = new Map();
  mdns.on('response', (response, sender) => note(heard, service, response, sender.address));

  try {
    await once(socket.bind(0, network.listenHost), 'listening');
    for (let query = 0; query < QUERY_COUNT; query += 1) {
      // Some devices answer with their name alone, and give the rest only when asked for it.
      const details = [...heard.values()]
        .filter(({ port }) => port === null)
        .flatMap(({ instance }) =>
          (['SRV', 'TXT'] as const).map((type) => ({ name: `${instance}.${service}`, type })),
        );
      mdns.query({ questions: [{ name: service, type: 'PTR' }, ...details] }, network.mdns);
      await delay(QUERY_GAP_MS);
    }
  } finally {
    mdns.destroy();
  }
  return [...heard.values()].flatMap(({ port, ...rest }) => (port ? [{ ...rest, port }] : []));
}

function note(heard: Heard, service: string, response: ResponsePacket, host: string): void {
  for (const record of [...response.answers, ...response.additionals]) {
    const name = record.type === 'PTR' ? record.data : record.name;
    if (!name.toLowerCase().endsWith(`.${service}`)) continue;
    const instance = name.slice(0, -service.length - 1);
    const key = `${host} ${instance}`;
    if (!heard.has(key) && heard.size >= MAX_FOUND) continue;

    const entry = heard.get(key) ?? { instance, host, port: null, texts: new Map() };
    heard.set(key, entry);
    if (record.type === 'SRV') entry.port = record.data.port;
    if (record.type === 'TXT') entry.texts = new Map([record.data].flat().map(pairOf));
  }
}

function pairOf(text: string | Buffer): [key: string, value: string] {
  const [key = '', ...value] = String(text).split('=');
  return [key.toLowerCase(), value.join('=')];
}
