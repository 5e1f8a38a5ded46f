import createMdns, { type ResponsePacket } from 'multicast-dns';
import type { FoundServer } from '../../src-shared/sync/status.ts';
import { isPrivateHost } from './server-address.ts';
import { isLoopbackOnly, type LocalNetwork, ownAddresses } from './local-network.ts';
import { browse } from './mdns-browse.ts';

export const SERVER_SERVICE = '_evertill._tcp.local';
const TTL_SECONDS = 10;

export interface Advertised {
  type: string;
  /** Distinguishes this computer's records from another computer's. */
  id: string;
  port: number;
  /** What a person would know it by. */
  name(): Promise<string>;
}

/** Answers tills that are looking for a service. Returns a function that stops answering. */
export function advertise(
  network: LocalNetwork,
  service: Advertised,
  report: (error: unknown) => void,
): () => void {
  const mdns = createMdns({
    ip: network.mdns.address,
    port: network.mdns.port,
    multicast: !isLoopbackOnly(network),
    bind: isLoopbackOnly(network) ? network.mdns.address : network.listenHost,
  });
  // An mDNS failure is only reported, because a typed address still works.
  mdns.on('error', report);

  mdns.on('query', (query, sender) => {
    if (!query.questions.some(({ name, type }) => name === service.type && type === 'PTR')) return;
    if (!isPrivateHost(sender.address)) return;
    // A one-shot query comes from a port of its own, and is answered there (RFC 6762, section 6.7).
    const destination = sender.port === network.mdns.port ? network.mdns : sender;
    const reply = async (): Promise<void> => {
      const answers = recordsOf(network, service, await service.name());
      mdns.respond({ id: query.id, questions: query.questions, answers }, destination);
    };
    reply().catch(report);
  });
  return () => mdns.destroy();
}

function recordsOf(
  network: LocalNetwork,
  { type, id, port }: Advertised,
  name: string,
): ResponsePacket['answers'] {
  const instance = `${id}.${type}`;
  const target = `evertill-${id}.local`;
  const ttl = TTL_SECONDS;
  return [
    { type: 'PTR', name: type, ttl, data: instance },
    { type: 'SRV', name: instance, ttl, data: { target, port } },
    // The name is cut short, because one TXT string holds at most 255 bytes.
    { type: 'TXT', name: instance, ttl, data: [`name=${name.slice(0, 60)}`] },
    ...ownAddresses(network).map((data) => ({ type: 'A', name: target, ttl, data }) as const),
  ];
}

export async function findServers(network: LocalNetwork): Promise<FoundServer[]> {
  return (await browse(network, SERVER_SERVICE)).map(({ texts, host, port }) => ({
    name: texts.get('name') ?? '',
    address: `${host}:${port}`,
  }));
}
