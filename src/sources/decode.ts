/** The one place where bytes become text. */
import { isUtf8 } from 'node:buffer';
import { SourceFile, Unreadable } from './source-file.js';

const SAMPLE_BYTES = 4096;

/** Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and Windows-1252. None for binary data. */
export function decode(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const isMarked = start.startsWith('efbbbf');
  if (start === 'fffe0000' || start === '0000feff') return fromUtf32(bytes, start === 'fffe0000');
  if (start.startsWith('fffe')) return fromUtf16(bytes, 'utf-16le');
  if (start.startsWith('feff')) return fromUtf16(bytes, 'utf-16be');

  // UTF-16 without a mark shows by its ASCII characters, whose other byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  const [few, many] = zeros.toSorted((a, b) => a - b);
  if (many > sample.length / 4 && few < many / 10) {
    return fromUtf16(bytes, many === zeros[1] ? 'utf-16le' : 'utf-16be');
  }

  const valid = isUtf8(bytes);
  if (many > 0 && (!valid || many + few > sample.length / 50)) return undefined;
  const text = bytes.toString('utf8');
  if (valid) return text;
  if (isMarked || /[^\0-\x7f\ufffd]{2}|(?:^|[\0-\x7f])[^\0-\x7f\ufffd](?:$|[\0-\x7f])/.test(text)) {
    const line = new SourceFile('', text).lineOf(text.indexOf('\ufffd'));
    const message = 'This line is not UTF-8, though other text in the file is. Save all of it as UTF-8.';
    throw new Unreadable('ENCODING', message, line);
  }
  // Unless it streams, the decoder of some Node versions takes this encoding for Latin-1.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function fromUtf16(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw broken('UTF-16');
  }
}

function fromUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  try {
    for (let at = 0; at < bytes.length; at += 4) {
      text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
    }
  } catch {
    throw broken('UTF-32');
  }
  return text;
}

function broken(encoding: string): Unreadable {
  return new Unreadable(
    'ENCODING',
    `This file starts as ${encoding}, but is not all ${encoding}. Save it again.`,
  );
}
