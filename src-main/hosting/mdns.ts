import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { FoundServer } from '../../src-shared/sync/status.ts';
import { isPrivateHost } from '../sync/server-address.ts';
import { isLoopbackOnly, type LocalNetwork, ownAddresses } from './local-network.ts';

import createMdns, { type ResponsePacket } from 'multicast-dns';

const SERVICE = '_evertill._tcp.local';
const TTL_SECONDS = 10;
const QUERY_COUNT = 3;
const QUERY_GAP_MS = 400;
const MAX_FOUND = 20;

export interface Advertised {
  /** Tells this computer's records from another's. */
  id: string;
  port: number;
  storeName(): Promise<string>;
}

/** Answers tills that look for a server. Returns what stops it. */
export function advertise(
  network: LocalNetwork,
  service: Advertised,
  report: (error: unknown) => void,
): () => void {
  const mdns = createMdns({
    ip: network.mdns.address,
    port: network.mdns.port,
    multicast: !isLoopbackOnly(network),
    bind: network.listenHost,
  });
  // A typed address still works where mDNS does not.
  mdns.on('error', report);

  mdns.on('query', (query, sender) => {
    if (!query.questions.some(({ name, type }) => name === SERVICE && type === 'PTR')) return;
    if (!isPrivateHost(sender.address)) return;
    // A one-shot query comes from a port of its own, and is answered there (RFC 6762, section 6.7).
    const destination = sender.port === network.mdns.port ? network.mdns : sender;
    const reply = async (): Promise<void> => {
      const answers = recordsOf(network, service, await service.storeName());
      mdns.respond({ id: query.id, questions: query.questions, answers }, destination);
    };
    reply().catch(report);
  });
  return () => mdns.destroy();
}

function recordsOf(
  network: LocalNetwork,
  { id, port }: Advertised,
  storeName: string,
): ResponsePacket['answers'] {
  const instance = `${id}.${SERVICE}`;
  const target = `evertill-${id}.local`;
  const ttl = TTL_SECONDS;
  return [
    { type: 'PTR', name: SERVICE, ttl, data: instance },
    { type: 'SRV', name: instance, ttl, data: { target, port } },
    // One string holds 255 bytes.
    { type: 'TXT', name: instance, ttl, data: [`name=${storeName.slice(0, 60)}`] },
    ...ownAddresses(network).map((data) => ({ type: 'A', name: target, ttl, data }) as const),
  ];
}

export async function findServers(network: LocalNetwork): Promise<FoundServer[]> {
  const socket = createSocket('udp4');
  const mdns = createMdns({ socket, bind: false, multicast: false });
  const found = new Map<string, FoundServer>();
  mdns.on('response', (response, sender) => {
    const server = serverIn(response, sender.address);
    if (server && found.size < MAX_FOUND) found.set(server.address, server);
  });

  try {
    await once(socket.bind(0, network.listenHost), 'listening');
    for (let query = 0; query < QUERY_COUNT; query += 1) {
      mdns.query({ questions: [{ name: SERVICE, type: 'PTR' }] }, network.mdns);
      await delay(QUERY_GAP_MS);
    }
  } finally {
    mdns.destroy();
  }
  return [...found.values()];
}

/** The address is the one that the answer came from, which is known to be reachable. */
function serverIn({ answers }: ResponsePacket, senderAddress: string): FoundServer | null {
  const records = answers.filter(({ name }) => name.endsWith(`.${SERVICE}`));
  const location = records.find((record) => record.type === 'SRV');
  if (location?.type !== 'SRV') return null;
  const texts = records.flatMap((record) => (record.type === 'TXT' ? [record.data].flat() : []));
  const name = texts.map(String).find((text) => text.startsWith('name=')) ?? '';
  return { name: name.slice('name='.length), address: `${senderAddress}:${location.data.port}` };
}
