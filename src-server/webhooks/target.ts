import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_UNICAST = ipaddr.parseCIDR('2000::/3');

export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  // An IPv4 address that is written as IPv6 is judged as IPv4.
  const address = ipaddr.process(text);
  return (
    address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_UNICAST))
  );
}

/** Returns why a URL is not allowed, judging by its text alone, or null if it may be tried. */
export function objectionToTarget(text: string, allowsPrivate: boolean): string | null {
  const url = URL.parse(text);
  if (!url || !['https:', 'http:'].includes(url.protocol))
    return 'Must be a URL that starts with https://';
  if (url.username || url.password) return 'Must not hold a password; give it as a header';
  if (allowsPrivate) return null;
  if (url.protocol !== 'https:') return 'Must use HTTPS';

  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isPrivate = ipaddr.isValid(host)
    ? !isPublicAddress(host)
    : /(^|\.)localhost\.?$/.test(host);
  return isPrivate ? 'Must be a public address' : null;
}

/**
 * The socket connects to the addresses that were checked, so DNS cannot change between the check
 * and the connection.
 */
export const publicLookup: LookupFunction = (hostname, options, done) => {
  lookup(hostname, { ...options, all: true }, (error, addresses) => {
    const first = addresses?.[0];
    if (error || !first) done(error ?? new Error('The name has no address'), '');
    else if (!addresses.every(({ address }) => isPublicAddress(address)))
      done(new Error('The name resolves to an address that is not public'), '');
    else if (options.all) done(null, addresses);
    else done(null, first.address, first.family);
  });
};
