import { X509Certificate } from 'node:crypto';
import { visibleText } from '../../visible-text';

/** `for CN=example.org, valid from 2024-01-01 to 2025-01-01`, or null for other DER. Nothing is verified. */
export function describeCertificate(der: Uint8Array): string | null {
  let certificate: X509Certificate;
  try {
    certificate = new X509Certificate(der);
  } catch {
    return null;
  }
  // The library also finds a certificate in PEM that lies inside other data.
  if (!certificate.raw.equals(der.subarray(0, certificate.raw.length))) return null;
  const { subject, subjectAltName, validFrom, validTo } = certificate;
  const day = (time: string): string =>
    (new Date(time).toJSON() as string | null)?.slice(0, 10) ?? 'an unreadable date';
  const name = visibleText((subject || subjectAltName || 'no subject').replaceAll('\n', ', '));
  const more = certificate.raw.length < der.length ? ', and more DER after it' : '';
  return `for ${name}, valid from ${day(validFrom)} to ${day(validTo)}${more}`;
}
