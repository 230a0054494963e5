import { LIMITS } from '../limits.ts';
import { dclError } from '../messages/catalog.ts';
import { trimBlanks } from '../text/scanner.ts';

/** A signed 32-bit integer or a string. */
export type Value = number | string;

const INTEGER = /^([+-]?)(?:%X([\dA-F]+)|%O([0-7]+)|(?:%D)?(\d+))$/i;

/** A decimal, %X, %O or %D number, wrapped to 32 bits; undefined if the text is not one. */
export function parseInteger(text: string): number | undefined {
  const fields = INTEGER.exec(trimBlanks(text));
  if (!fields) return undefined;
  const [, sign, hexadecimal, octal, decimal] = fields;
  const radix = hexadecimal ? 16 : octal ? 8 : 10;
  let value = 0;
  for (const digit of hexadecimal ?? octal ?? decimal ?? '') value = (value * radix + Number.parseInt(digit, 16)) | 0;
  return sign === '-' ? -value | 0 : value;
}

/** As `parseInteger`, for a value that must not wrap: undefined if it does not fit in 32 bits. */
export function parseLongword(text: string): number | undefined {
  const [, sign, hexadecimal, octal, decimal = ''] = INTEGER.exec(trimBlanks(text)) ?? [];
  const size = Number.parseInt(hexadecimal ?? octal ?? decimal, hexadecimal ? 16 : octal ? 8 : 10);
  return size <= (sign === '-' ? 0x80000000 : 0xffffffff) ? parseInteger(text) : undefined;
}

export function toInteger(value: Value): number {
  if (typeof value === 'number') return value;
  return parseInteger(value) ?? (/^[TY]/i.test(value) ? 1 : 0);
}

export function toText(value: Value): string {
  return typeof value === 'string' ? value : String(value);
}

export function isTrue(value: Value): boolean {
  return (toInteger(value) & 1) === 1;
}

export function booleanText(condition: boolean): string {
  return condition ? 'TRUE' : 'FALSE';
}

export function withinStringLimit(text: string): string {
  if (text.length > LIMITS.stringLength) throw dclError('BUFOVF');
  return text;
}
