/** The one place where bytes become text. */
import { isUtf8 } from 'node:buffer';
import type { Edit } from '../dialects/edit.js';
import { SourceFile, Unreadable } from './source-file.js';

const SAMPLE_BYTES = 4096;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

/** Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and Windows-1252. None for binary data. */
export function decode(bytes: Buffer): string | undefined {
  const encoding = encodingOf(bytes);
  if (!encoding || encoding === 'utf-8') return encoding && bytes.toString('utf8');
  // Unless it streams, the decoder of some Node versions takes this encoding for Latin-1.
  if (encoding === 'windows-1252') return new TextDecoder(encoding).decode(bytes, { stream: true });
  return encoding.startsWith('utf-16')
    ? fromUtf16(bytes, encoding)
    : fromUtf32(bytes, encoding === 'utf-32le');
}

/** The bytes of a file after edits of its decoded text, which are in order and write only ASCII. No other byte changes. */
export function editedBytes(bytes: Buffer, edits: readonly Edit[]): Buffer {
  const encoding = encodingOf(bytes)!;
  const text = decode(bytes)!;
  const width = encoding.startsWith('utf-16') ? 2 : encoding.startsWith('utf-32') ? 4 : 1;
  const sizeOf = (piece: string): number =>
    encoding === 'utf-8' ? Buffer.byteLength(piece) : width * (width === 4 ? [...piece] : piece).length;
  const pieces: Buffer[] = [];
  let [done, at] = [0, 0];
  for (const edit of edits) {
    const start = at + sizeOf(text.slice(done, edit.start));
    const added = Buffer.alloc(width * edit.text.length);
    [...edit.text].forEach(
      (c, i) => (added[i * width + (encoding.endsWith('be') ? width - 1 : 0)] = c.charCodeAt(0)),
    );
    pieces.push(bytes.subarray(at, start), added);
    [done, at] = [edit.end, start + sizeOf(text.slice(edit.start, edit.end))];
  }
  return Buffer.concat([...pieces, bytes.subarray(at)]);
}

function encodingOf(bytes: Buffer): Encoding | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return start === 'fffe0000' ? 'utf-32le' : 'utf-32be';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';

  // UTF-16 without a mark shows by its ASCII characters, whose other byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  const [few, many] = zeros.toSorted((a, b) => a - b);
  if (many > sample.length / 4 && few < many / 10) return many === zeros[1] ? 'utf-16le' : 'utf-16be';

  const valid = isUtf8(bytes);
  if (many > 0 && (!valid || many + few > sample.length / 50)) return undefined;
  if (valid) return 'utf-8';
  const text = bytes.toString('utf8');
  const isMarked = start.startsWith('efbbbf');
  if (isMarked || /[^\0-\x7f\ufffd]{2}|(?:^|[\0-\x7f])[^\0-\x7f\ufffd](?:$|[\0-\x7f])/.test(text)) {
    const line = new SourceFile('', text).lineOf(text.indexOf('\ufffd'));
    const message = 'This line is not UTF-8, though other text in the file is. Save all of it as UTF-8.';
    throw new Unreadable('ENCODING', message, line);
  }
  return 'windows-1252';
}

function fromUtf16(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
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
