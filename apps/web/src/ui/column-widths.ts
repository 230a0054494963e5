interface Sized<Row> {
  header: string;
  value: (row: Row) => string | number | null;
  width?: number;
  minWidth?: number;
}

const CAPITAL = 9;
const OTHER_CHARACTER = 7;
const PADDING = 28;
const ROWS_SAMPLED = 200;
const NARROWEST = 90;
/** A mouse shows the rest of a text that is cut off. A finger cannot, so on a touch screen the table scrolls instead. */
const CUT_OFF_AT = { mouse: 150, touch: 480 };

/** Roughly, in pixels. Names in OpenVMS are all capitals, which are wider. */
function textWidth(text: string): number {
  const others = text.replace(/[A-Z$\d]/g, '').length;
  return others * OTHER_CHARACTER + (text.length - others) * CAPITAL;
}

/** Columns without a width share what is left of `room` by the length of their texts. The sum may exceed `room`. */
export function columnWidths<Row>(
  columns: readonly Sized<Row>[],
  rows: readonly Row[],
  room: number,
  pointer: 'mouse' | 'touch',
): number[] {
  const sample = rows.slice(0, ROWS_SAMPLED);
  const sizes = columns.map(({ header, value, width, minWidth = NARROWEST }, index) => {
    if (width) return { least: width, wanted: width, weight: 0 };
    const widest = Math.max(textWidth(header), ...sample.map((row) => textWidth(String(value(row) ?? ''))));
    const wanted = Math.max(minWidth, widest + PADDING);
    // The first column names the row, so it is the last to be cut off.
    return {
      least: Math.min(wanted, Math.max(minWidth, CUT_OFF_AT[index === 0 ? 'touch' : pointer])),
      wanted,
      weight: wanted,
    };
  });
  const sum = (part: keyof (typeof sizes)[number]): number => sizes.reduce((total, size) => total + size[part], 0);
  const [least, wanted, weight] = [sum('least'), sum('wanted'), sum('weight')];
  const widthOf = (size: (typeof sizes)[number]): number => {
    if (room <= least) return size.least;
    if (room < wanted) return size.least + ((size.wanted - size.least) * (room - least)) / (wanted - least);
    return size.wanted + (weight && (size.weight * (room - wanted)) / weight);
  };
  return sizes.map((size) => Math.floor(widthOf(size)));
}
