/** Gives NaN for a cell without a value, and for one that it cannot read the end of a sentence that says why. */
export type NumberReader = (cell: string) => number | string;

/** Which decimal marks a file is seen to use. */
export interface NumberSigns {
  comma: boolean;
  point: boolean;
}

const PLAIN = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
/** Blank, a field too narrow for its value, or a spreadsheet's word for no value. */
const NO_VALUE = /^\s*(|\*+|#?N\/?A|NaN|null|-)\s*$/i;
const NOT_A_NUMBER = 'is not a number.';
const AMBIGUOUS =
  'could have a decimal mark or a thousands separator. Save numbers with two decimals, or without separators.';

/** A thousands separator has three digits after it, so a mark with any other count, or after a lone 0, is decimal. */
export function signsIn(text: string, delimiter: string, signs: NumberSigns): void {
  const cellWith = (mark: string, other: string): string =>
    ` *-?(0${mark}\\d+|\\d[\\d${other} ']{0,20}${mark}(\\d\\d?|\\d{4,})) *`;
  const occurs = (cell: string, bare: boolean): boolean =>
    (text.includes('"') && new RegExp(`(^|[${delimiter}])"${cell}"`, 'm').test(text)) ||
    (bare && new RegExp(`(^|[${delimiter}])${cell}([${delimiter}]|$)`, 'm').test(text));
  signs.comma ||= occurs(cellWith(',', '.'), delimiter !== ',');
  signs.point ||= occurs(cellWith('\\.', delimiter === ',' ? '' : ','), true);
}

function plainNumber(cell: string): number | string {
  const value = PLAIN.test(cell) ? Number(cell) : Number.NaN;
  return Number.isFinite(value) ? value : NOT_A_NUMBER;
}

/** Far more than a number needs. The patterns here would be slow on a cell of any length. */
const LONGEST_NUMBER = 64;

export function numberReader(signs: NumberSigns, delimiter: string): NumberReader {
  const read = shortNumberReader(signs, delimiter);
  return (cell) => (cell.trim().length > LONGEST_NUMBER ? NOT_A_NUMBER : read(cell.trim()));
}

function shortNumberReader({ comma, point }: NumberSigns, delimiter: string): NumberReader {
  if (comma) {
    return (cell) => {
      if (NO_VALUE.test(cell)) return Number.NaN;
      const isNumber = /^\s*[-+]?(\d*|\d{1,3}([.\s']\d{3})+)(,\d*)?(e[-+]?\d+)?\s*$/i.test(cell);
      return isNumber ? plainNumber(cell.replace(/[.\s']/g, '').replace(',', '.')) : NOT_A_NUMBER;
    };
  }
  const unsettled = delimiter === ',' ? /^\s*[-+]?\d{1,3},\d{3}\s*$/ : /^\s*[-+]?\d{1,3}[.,]\d{3}\s*$/;
  return (cell) => {
    if (!point && unsettled.test(cell)) return AMBIGUOUS;
    if (NO_VALUE.test(cell)) return Number.NaN;
    return plainNumber(/^\s*[-+]?\d{1,3}([,\s']\d{3})+(\.\d*)?\s*$/.test(cell) ? cell.replace(/[,\s']/g, '') : cell);
  };
}

const [BLANK, POINT, ZERO] = [32, 46, 48];
/** With no more digits than this, dividing two exact doubles gives what Number() would. */
const EXACT_DIGITS = 15;

/** The cells at `columns` of a line with `width` cells, if each is just digits and a decimal point. */
export function plainRow(line: string, delimiter: string, columns: number[], width: number): Float64Array | undefined {
  if (line.includes('"')) return undefined;
  const end = delimiter.charCodeAt(0);
  const values = new Float64Array(columns.length);
  let at = 0;
  let taken = 0;
  for (let column = 0; column < width; column++, at++) {
    if (at > line.length) return undefined;
    if (column !== columns[taken]) {
      while (at < line.length && line.charCodeAt(at) !== end) at++;
      continue;
    }
    let digits = 0;
    let whole = 0;
    let scale = 0;
    while (line.charCodeAt(at) === BLANK) at++;
    for (; at < line.length; at++) {
      const code = line.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = whole * 10 + (code - ZERO);
        scale *= 10;
        digits++;
      } else if (code === POINT && scale === 0) scale = 1;
      else break;
    }
    while (at < line.length && line.charCodeAt(at) === BLANK) at++;
    if (digits === 0 || digits > EXACT_DIGITS || (at < line.length && line.charCodeAt(at) !== end)) return undefined;
    values[taken++] = whole / (scale || 1);
  }
  return at >= line.length ? values : undefined;
}
