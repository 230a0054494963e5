/** For text that quotes a user's file, which must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

/** JSON.stringify leaves the 8-bit control characters as they are, and some terminals obey them. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value).replace(/\p{Cc}/gu, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
