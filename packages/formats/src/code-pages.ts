import { FormatError } from './format-error.ts';

// Nothing in a file names its code page. Western text has a byte above 127 here and there, among ASCII letters;
// Cyrillic, Greek and East Asian text has whole words of them. Bytes are held as Latin-1 text.

/** The second byte of a Shift-JIS character may be ASCII. The first ones that are also 8-bit controls are left out. */
const HIGH_RUN = /(?:[\x81-\x83\x88-\x8c\x98][\x40-\x7e]|[\x80-\xff]){3,40}/g;
const UMLAUTS = /^[ÄÖÜäöüßÅåÆæØø]+$/;
/** An accented letter or a typographic mark as UTF-8 has it. */
const UTF8_CHARACTER = /\xc3[\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]|^\xef\xbb\xbf/;
/** Where DOS has ü, é and ä. */
const DOS_LETTER = /[a-z][\x81\x82\x84][a-z]/;
const ADVICE = 'Save the file as UTF-8.';

/** What Windows has in place of eight control characters that no terminal uses. */
const WINDOWS_MARKS = new Map([...'\x80\x91\x92\x93\x94\x95\x96\x97'].map((byte, at) => [byte, '€‘’“”•–—'.charAt(at)]));

/** Not a ruled line, the umlauts, or a table of letters in order, such as procedures have for changing case. */
function isForeignWord(run: string): boolean {
  const steps = [...run].slice(1).map((_, at) => run.charCodeAt(at + 1) - run.charCodeAt(at));
  const isTable = steps.filter((step) => step > 0 && step <= 4).length > 0.7 * steps.length;
  const isRule = steps.filter((step) => step === 0).length >= 0.5 * steps.length;
  return new Set(run).size >= 3 && !isTable && !isRule && !UMLAUTS.test(run);
}

/** Where the first such word is, if they are at least six bytes and a third of all the bytes above 127. */
function foreignWordsAt(bytes: string): number | undefined {
  let [first, foreign, high] = [Number.POSITIVE_INFINITY, 0, 0];
  for (const { 0: run, index } of bytes.matchAll(HIGH_RUN)) {
    if (!isForeignWord(run)) continue;
    first = Math.min(first, index);
    foreign += run.length;
  }
  for (let at = 0; at < bytes.length; at++) high += bytes.charCodeAt(at) >> 7;
  return foreign >= 6 && foreign * 3 >= high ? first : undefined;
}

/** Reads bytes that are not UTF-8 as Latin-1, unless they are plainly something else. `lineAt` numbers a place. */
export function asWestern(bytes: string, lineAt: (index: number) => number): string {
  const foreign = foreignWordsAt(bytes);
  if (foreign !== undefined) {
    const problem = `the text is in a code page that is not Latin-1, such as Shift-JIS or Windows-1251. ${ADVICE}`;
    throw new FormatError(problem, lineAt(foreign));
  }
  const [mixed, dos] = [bytes.search(UTF8_CHARACTER), bytes.search(DOS_LETTER)];
  if (mixed >= 0) throw new FormatError(`this line is in UTF-8, but not all of the file is. ${ADVICE}`, lineAt(mixed));
  if (dos >= 0) throw new FormatError(`the text is in a DOS code page, not in Latin-1. ${ADVICE}`, lineAt(dos));
  return bytes.replace(/[\x80\x91-\x97]/g, (byte) => WINDOWS_MARKS.get(byte) ?? byte);
}
