import { networkInterfaces } from 'node:os';
import { systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { DEFAULT_SERVER_PORT } from '../../src-shared/sync/protocol.ts';

/** The addresses and ports that the till uses on the shop's network. */
export interface LocalNetwork {
  listenHost: string;
  serverPort: number;
  screenPort: number;
  neighbourPort: number;
  mdns: { address: string; port: number };
  /** Where tills ask for each other. It differs from `mdns` only on loopback. */
  neighbourMdns: { address: string; port: number };
}

const EVERY_INTERFACE = '0.0.0.0';
const LOOPBACK = '127.0.0.1';
const MULTICAST = { address: '224.0.0.251', port: 5353 };

/** A network that never leaves this computer. mDNS goes by unicast to one loopback port. */
export function loopbackNetwork(mdnsPort: number): LocalNetwork {
  return {
    listenHost: LOOPBACK,
    serverPort: 0,
    screenPort: 0,
    neighbourPort: 0,
    mdns: { address: LOOPBACK, port: mdnsPort },
    // Only one listener on an address gets a unicast query, so tills must not share the host's.
    neighbourMdns: { address: '127.0.0.2', port: mdnsPort },
  };
}

export function shopNetwork(): LocalNetwork {
  const loopbackPort = process.env.EVERTILL_LOOPBACK_MDNS_PORT;
  if (loopbackPort) return loopbackNetwork(Number(loopbackPort));
  return {
    listenHost: EVERY_INTERFACE,
    serverPort: DEFAULT_SERVER_PORT,
    screenPort: DEFAULT_SERVER_PORT + 1,
    neighbourPort: DEFAULT_SERVER_PORT + 2,
    mdns: MULTICAST,
    neighbourMdns: MULTICAST,
  };
}

export function isLoopbackOnly(network: LocalNetwork): boolean {
  return network.listenHost === LOOPBACK;
}

/** The addresses at which other tills can reach this computer. */
export function ownAddresses(network: LocalNetwork): string[] {
  if (isLoopbackOnly(network)) return [LOOPBACK];
  const addresses = Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter((entry) => entry.family === 'IPv4' && !entry.internal)
    .map((entry) => entry.address);
  return addresses.length > 0 ? addresses : [LOOPBACK];
}

/** Listens on the wanted port, or on any free one if that is taken. */
export function onFreePort<Result>(
  wantedPort: number,
  listen: (port: number) => Promise<Result>,
): Promise<Result> {
  return listen(wantedPort).catch((error: unknown) => {
    if (systemCodeOf(error) !== 'EADDRINUSE') throw error;
    return listen(0);
  });
}
