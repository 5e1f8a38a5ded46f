import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import type { OfflineCause } from '../../src-shared/sync/status.ts';
import { type Fetch, httpPost } from '../network/http-post.ts';
import { OTHER_KEY } from '../network/pinned-tls.ts';

const AUTHORITIES_FILE = 'trusted-authorities.pem';
const PEM_BLOCK = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED/;
const OUT_OF_DATE = /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/;

/** What was wrong with a server's certificate, or null if the error is about something else. */
export function certificateProblemOf(
  error: unknown,
): Extract<OfflineCause, `certificate_${string}`> | null {
  const code = systemCodeOf(error);
  if (code === OTHER_KEY) return 'certificate_replaced';
  if (OUT_OF_DATE.test(code)) return 'certificate_expired';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return 'certificate_misnamed';
  const isUntrusted = UNKNOWN_AUTHORITY.test(code) || /^(CERT_|INVALID_(CA|PURPOSE))/.test(code);
  return isUntrusted ? 'certificate_untrusted' : null;
}

function isCertificate(block: string): boolean {
  try {
    return new X509Certificate(block).raw.length > 0;
  } catch {
    return false;
  }
}

function authoritiesIn(file: string): string[] {
  try {
    return (readFileSync(file, 'utf8').match(PEM_BLOCK) ?? []).filter(isCertificate);
  } catch {
    return [];
  }
}

/**
 * Posts as usual, but also trusts the authorities that the system trusts and those in the data
 * folder. Reading the system's can be slow, so it is done only once a certificate has been refused.
 */
export function trustingPrivateAuthorities(dataDir: string): Fetch {
  const added = new Set<string>();
  const trustMore = (): boolean => {
    const known = [
      ...getCACertificates('system'),
      ...authoritiesIn(join(dataDir, AUTHORITIES_FILE)),
    ];
    const fresh = known.filter((authority) => !added.has(authority));
    if (fresh.length === 0) return false;
    for (const authority of fresh) added.add(authority);
    setDefaultCACertificates([...getCACertificates('default'), ...fresh]);
    return true;
  };
  return (url, post) =>
    httpPost(url, post).catch((error: unknown) => {
      if (certificateProblemOf(error) !== 'certificate_untrusted' || !trustMore()) throw error;
      return httpPost(url, post);
    });
}
