/** A user's file that cannot be read. The message names the cause and, where there is one, the line. */
export class FormatError extends Error {
  constructor(
    readonly problem: string,
    readonly line?: number,
  ) {
    super(line === undefined ? problem : `line ${line}: ${problem}`);
  }
}

export function requireAtMost(count: number, most: number, what: string, line?: number): void {
  if (count > most) throw new FormatError(`it has more than ${most} ${what}.`, line);
}

/** A piece of a user's file, short and free of control characters, to quote in a message. */
export function excerpt(text: string): string {
  const plain = text.trim().replace(/\p{Cc}/gu, '?');
  return `"${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}"`;
}
