import { asWestern } from './code-pages.ts';
import { FormatError } from './format-error.ts';

const CHUNK = 8192;

export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  const chunks: string[] = [];
  for (let start = 0; start < units.length; start += CHUNK) {
    chunks.push(Reflect.apply(String.fromCharCode, null, units.subarray(start, start + CHUNK)));
  }
  return chunks.join('');
}

export function utf16ByteOrder(bytes: Uint8Array): 'little' | 'big' | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return 'little';
  if (first === 0xfe && second === 0xff) return 'big';
  // Without a mark, UTF-16 shows as ASCII with a zero in every other byte.
  if (first && second === 0 && third && fourth === 0) return 'little';
  if (first === 0 && second && third === 0 && fourth) return 'big';
  return undefined;
}

export function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return fromCodeUnits(new Uint16Array(bytes.length >> 1).map((_, index) => view.getUint16(index * 2, littleEndian)));
}

/** Packages have no TextDecoder; the language's own UTF-8 decoder is the one for URIs. */
function asUtf8(latin1: string): string | undefined {
  const percentEncoded = (run: string): string => run.replace(/./gs, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  try {
    return latin1.replace(/[\x80-\xff]+/g, (run) => decodeURIComponent(percentEncoded(run)));
  } catch {
    return undefined;
  }
}

export const withLineFeeds = (text: string): string => text.replace(/\r\r\n|\r\n?/g, '\n');

export function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Reads bytes, held as Latin-1 text, as UTF-8 if they are that. An error counts its line after `linesBefore`. */
export function decodeEightBit(bytes: string, linesBefore = (): number => 0): string {
  const lineAt = (index: number): number => linesBefore() + countLines(withLineFeeds(bytes.slice(0, index)));
  return asUtf8(bytes) ?? asWestern(bytes, lineAt);
}

/**
 * Reads UTF-16 or UTF-8, with or without a byte-order mark, and otherwise Latin-1. Lines come to end in LF.
 * Text in another code page is refused, under `name` if one is given.
 */
export function decodeText(bytes: Uint8Array, name?: string): string {
  const order = utf16ByteOrder(bytes);
  try {
    const text = order ? decodeUtf16(bytes, order === 'little') : decodeEightBit(fromCodeUnits(bytes));
    return withLineFeeds(text.replace(/^\uFEFF+/, ''));
  } catch (error) {
    throw name && error instanceof FormatError ? new FormatError(`in ${name}, ${error.problem}`, error.line) : error;
  }
}
