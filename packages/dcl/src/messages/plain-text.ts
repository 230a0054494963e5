/** Keeps a name from steering the terminal. Tabs, line ends, form feeds and the bell are part of a display. */
export function withoutControls(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are the subject
  return text.replace(/[\x00-\x06\x08\x0b\x0e-\x1f\x7f-\x9f]|\r(?!\n)/g, '.');
}
