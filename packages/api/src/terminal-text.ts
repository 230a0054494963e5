// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are the subject
const CONTROLS = /\x1b(\[[0-9;]*[A-HJKLMmrsuf]|\[\?(?:7|25)[hl]|[()][0B]|#[3-6]|[78DEM])?|[\x05\x80-\x9f]/g;

/** Keeps the cursor and colour sequences that procedures use. Drops those that reach past the screen: titles, links, clipboard, reports. */
export function safeForTerminal(line: string): string {
  return line.replace(CONTROLS, (whole, allowed) => (allowed ? whole : ''));
}

/** Draws a frame from the top of the screen. Before the first, `rowsToSave` rows are scrolled out of its way. */
export function frameText(lines: readonly string[], rowsToSave: number): string {
  const rows = lines.map((line) => `${safeForTerminal(line)}\x1b[K`);
  return `${'\r\n'.repeat(rowsToSave)}\x1b[H${rows.join('\r\n')}\x1b[J${lines.length > 0 ? '\r\n' : ''}`;
}
