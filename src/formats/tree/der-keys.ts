// Private keys in binary form, told by their structure. Certificates, public keys and trust stores differ in it.

const TAG = { integer: 0x02, octets: 0x04, oid: 0x06, sequence: 0x30 };
// The object identifiers under 1.2.840.113549.1, in hex.
const PKCS = '2a864886f70d01';
const PASSWORD_ENCRYPTION = new RegExp(`^${PKCS}(05|0c01)`);
const KEY_BAGS = ['01', '02'].map((kind) => Buffer.from(`060b${PKCS}0c0a01${kind}`, 'hex'));
// Version 3 and the type of the contents. Some writers leave the lengths open, so they are not parsed.
const PKCS_12 = new RegExp(`^30(?:..){1,5}02010330(?:..){1,5}0609${PKCS}0701`);
const JAVA_KEY_STORE = /^(?:feedfeed|cececece)0000000[12].{8}00000001/;

interface Element {
  readonly tag: number;
  readonly contents: Buffer;
}

/** PKCS#1, PKCS#8 (encrypted or not), SEC1, and a PKCS#12 or Java store that holds a key. */
export function isBinaryKey(bytes: Buffer): boolean {
  if (bytes[0] !== TAG.sequence) return JAVA_KEY_STORE.test(bytes.toString('hex', 0, 16));
  if (PKCS_12.test(bytes.toString('hex', 0, 32))) return KEY_BAGS.some((bag) => bytes.includes(bag));
  const parts = elementsOf(elementsOf(bytes)[0]?.contents);
  const [first, second, third] = parts;
  if (first === undefined || second === undefined) return false;
  if (first.tag === TAG.sequence) return second.tag === TAG.octets && PASSWORD_ENCRYPTION.test(algorithmOf(first));
  if (first.tag !== TAG.integer || !/^0[01]$/.test(first.contents.toString('hex'))) return false;
  if (second.tag === TAG.sequence) return algorithmOf(second) !== '' && third?.tag === TAG.octets;
  if (second.tag === TAG.octets) return first.contents[0] === 1 && second.contents.length >= 20;
  // RSA has nine numbers and DSA six, of which the first is large.
  return parts.length >= 6 && second.contents.length >= 64 && parts.slice(0, 6).every(({ tag }) => tag === TAG.integer);
}

function algorithmOf({ contents }: Element): string {
  const [id] = elementsOf(contents);
  return id?.tag === TAG.oid ? id.contents.toString('hex') : '';
}

/** The whole elements at the start of these bytes. */
function elementsOf(bytes: Buffer = Buffer.alloc(0)): Element[] {
  const elements: Element[] = [];
  for (let at = 0; at + 2 <= bytes.length && elements.length < 10; ) {
    const short = bytes.readUInt8(at + 1);
    const lengthSize = short < 0x80 ? 0 : short - 0x80;
    const start = at + 2 + lengthSize;
    if (short === 0x80 || lengthSize > 4 || start > bytes.length) break;
    const end = start + (lengthSize === 0 ? short : bytes.readUIntBE(at + 2, lengthSize));
    if (end > bytes.length) break;
    elements.push({ tag: bytes.readUInt8(at), contents: bytes.subarray(start, end) });
    at = end;
  }
  return elements;
}
