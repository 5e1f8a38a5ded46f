import { createPublicKey, generateKeyPairSync, sign, X509Certificate } from 'node:crypto';
import { keyTextOf } from '../../src-store/sync/signatures.ts';

export interface KeyPair {
  publicKey: string;
  /** TLS needs a certificate, but tills trust only the key in it. Its name and dates mean nothing. */
  certificate: string;
  privateKey: string;
}

export const CERTIFICATE_NAME = 'Evertill till';
const COMMON_NAME = '2.5.4.3';
const ECDSA_WITH_SHA256 = '1.2.840.10045.4.3.2';

export async function newKeyPair(): Promise<KeyPair> {
  // The curve is P-256, because Electron's TLS does not take Ed25519 certificates.
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const publicKey = createPublicKey(privateKey);
  // Node can read certificates, but cannot write them.
  const [{ AsnConvert }, x509] = await Promise.all([
    import('@peculiar/asn1-schema'),
    import('@peculiar/asn1-x509'),
  ]);
  const value = new x509.AttributeValue({ utf8String: CERTIFICATE_NAME });
  const commonName = new x509.AttributeTypeAndValue({ type: COMMON_NAME, value });
  const name = new x509.Name([new x509.RelativeDistinguishedName([commonName])]);
  const algorithm = new x509.AlgorithmIdentifier({ algorithm: ECDSA_WITH_SHA256 });
  const spki = publicKey.export({ type: 'spki', format: 'der' });
  const contents = new x509.TBSCertificate({
    version: x509.Version.v3,
    serialNumber: Uint8Array.of(1).buffer,
    signature: algorithm,
    issuer: name,
    subject: name,
    validity: new x509.Validity({ notBefore: new Date(0), notAfter: new Date('9999-12-31') }),
    subjectPublicKeyInfo: AsnConvert.parse(spki, x509.SubjectPublicKeyInfo),
  });
  const signature = sign('sha256', Buffer.from(AsnConvert.serialize(contents)), privateKey);
  const certificate = new x509.Certificate({
    tbsCertificate: contents,
    signatureAlgorithm: algorithm,
    signatureValue: Uint8Array.from(signature).buffer,
  });
  return {
    publicKey: keyTextOf(publicKey),
    certificate: new X509Certificate(Buffer.from(AsnConvert.serialize(certificate))).toString(),
    privateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  };
}
