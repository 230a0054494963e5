import { decodeText, fromCodeUnits, utf16ByteOrder } from './text.ts';

const BLOCK = 512;

/** A file as an emulated volume holds it: lines of text, or else its bytes in blocks. */
export interface FileRecords {
  records: string[];
  binary: boolean;
}

/** Text may hold escapes and form feeds, but neither a NUL nor a great many of the controls that nobody types. */
function looksBinary(bytes: Uint8Array): boolean {
  if (bytes.includes(0)) return utf16ByteOrder(bytes) === undefined;
  const start = bytes.subarray(0, 8 * BLOCK);
  const odd = start.filter((byte) => byte < 7 || (byte >= 0x10 && byte < 0x1a));
  return odd.length > 2 && odd.length * 40 > start.length;
}

export function recordsFromBytes(bytes: Uint8Array): FileRecords {
  const text = looksBinary(bytes) ? undefined : decodeText(bytes);
  if (text !== undefined && !text.includes('\0')) {
    // Old editors end a file with Ctrl/Z.
    const lines = (text.endsWith('\x1a') ? text.slice(0, -1) : text).split('\n');
    return { records: lines.at(-1) === '' ? lines.slice(0, -1) : lines, binary: false };
  }
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK) }, (_, index) =>
    bytes.subarray(index * BLOCK, (index + 1) * BLOCK),
  );
  return { records: blocks.map(fromCodeUnits), binary: true };
}
