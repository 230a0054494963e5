// The layout is that of "Database File Format", section 4, on sqlite.org.
const HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;
const MAGIC = 0x377f0682;

type Checksum = readonly [number, number];

/**
 * SQLite reads its log up to the first bad frame and drops the rest in silence. That is right for a write that a crash
 * cut short. But a transaction begins only once the one before is on disk, so a bad frame with a later transaction
 * behind it is damage, and going on would lose acknowledged changes.
 */
export function damageInLog(bytes: Uint8Array): string | undefined {
  if (bytes.length <= HEADER_BYTES) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = view.getUint32(0) === MAGIC;
  const sum = ([first, second]: Checksum, from: number, to: number): Checksum => {
    for (let at = from; at < to; at += 8) {
      first = (first + view.getInt32(at, littleEndian) + second) | 0;
      second = (second + view.getInt32(at + 4, littleEndian) + first) | 0;
    }
    return [first, second];
  };
  const storedAt = (at: number): Checksum => [view.getInt32(at), view.getInt32(at + 4)];
  const same = (a: Checksum, b: Checksum): boolean => a[0] === b[0] && a[1] === b[1];

  let previous = storedAt(24);
  if ((view.getUint32(0) & ~1) !== MAGIC || !same(sum([0, 0], 0, 24), previous)) return 'its header is wrong';

  const salt = storedAt(16);
  const frameBytes = FRAME_HEADER_BYTES + view.getUint32(8);
  let firstBad: number | undefined;
  let followsCommit = false;
  for (let at = HEADER_BYTES; at + frameBytes <= bytes.length; at += frameBytes) {
    // Frames with another salt are left over from before the last checkpoint.
    const isCurrent = same(storedAt(at + 8), salt);
    const stored = storedAt(at + 16);
    const isSound = isCurrent && same(sum(sum(previous, at, at + 8), at + FRAME_HEADER_BYTES, at + frameBytes), stored);
    if (!isSound) firstBad ??= at;
    else if (firstBad !== undefined && followsCommit)
      return `changes were saved after the unreadable part at byte ${firstBad}`;
    followsCommit = isCurrent && view.getUint32(at + 4) !== 0;
    previous = stored;
  }
  return undefined;
}
