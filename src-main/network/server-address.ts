import { BlockList, isIP } from 'node:net';
import { Refusal } from '../../src-shared/contracts/refusal.ts';

const PRIVATE_RANGES = new BlockList();
PRIVATE_RANGES.addSubnet('127.0.0.0', 8);
PRIVATE_RANGES.addSubnet('10.0.0.0', 8);
PRIVATE_RANGES.addSubnet('172.16.0.0', 12);
PRIVATE_RANGES.addSubnet('192.168.0.0', 16);
PRIVATE_RANGES.addSubnet('169.254.0.0', 16);
PRIVATE_RANGES.addSubnet('100.64.0.0', 10);
PRIVATE_RANGES.addAddress('::1', 'ipv6');
PRIVATE_RANGES.addSubnet('fc00::', 7, 'ipv6');
PRIVATE_RANGES.addSubnet('fe80::', 10, 'ipv6');

const PRIVATE_NAME = /^[^.]+$|\.(local|lan|internal|localhost|home\.arpa)$/;

export function isPrivateHost(hostname: string): boolean {
  const address = hostname.replace(/^\[|\]$/g, '');
  const version = isIP(address);
  if (version === 0) return PRIVATE_NAME.test(hostname);
  return PRIVATE_RANGES.check(address, version === 6 ? 'ipv6' : 'ipv4');
}

/** Turns a typed address into a base URL. An address on the internet must use HTTPS. */
export function serverUrlOf(typed: string): string {
  const hasScheme = typed.includes('://');
  const bare = URL.parse(hasScheme ? typed : `http://${typed}`);
  if (!bare || !/^https?:$/.test(bare.protocol) || bare.username || bare.password) {
    throw new Refusal('bad_address');
  }

  const needsTls = bare.protocol === 'http:' && !isPrivateHost(bare.hostname);
  if (needsTls && hasScheme) throw new Refusal('needs_https');
  const url = needsTls ? new URL(`https://${typed}`) : bare;
  return url.origin + url.pathname.replace(/\/+$/, '');
}
