import { expect, test } from 'vitest';
import { columnWidths } from '../src/ui/column-widths.ts';

const columns = [
  { header: 'Entry', value: () => 1, width: 80 },
  { header: 'Kind', value: () => 'batch' },
  { header: 'Text', value: () => 'x'.repeat(50) },
];
const widths = (room, pointer = 'mouse') => columnWidths(columns, [{}], room, pointer);

test('spare room goes to the columns without a width, and none is left over', () => {
  expect(widths(1016)).toEqual([80, 180, 756]);
});

test('a long text gives way before a short one, down to a least width', () => {
  expect(widths(400)).toEqual([80, 90, 230]);
  expect(widths(100)).toEqual([80, 90, 150]);
});

test('on a touch screen the text is kept whole, and the table is wider than its room', () => {
  expect(widths(400, 'touch')).toEqual([80, 90, 378]);
});
