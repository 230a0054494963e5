import { expect, test } from 'vitest';
import { parseDeltaTime, parseTime } from '../src/index.ts';
import { formatComparisonTime } from '../src/time/format.ts';
import { START } from './memory-host.ts';
import { run } from './transcript.ts';

// Now is 5-MAR-2026 09:30:15.25.
test.each([
  ['11-DEC-2027:13', '2027-12-11 13:00:00.00'],
  [' 1-apr-2026 14:30:15.5', '2026-04-01 14:30:15.50'],
  ['11-DEC', '2026-12-11 00:00:00.00'],
  ['15', '2026-03-05 15:00:00.00'],
  ['15-', '2026-03-15 00:00:00.00'],
  ['15--::30', '2026-03-15 00:30:00.00'],
  ['18:30', '2026-03-05 18:30:00.00'],
  ['TOMORROW', '2026-03-06 00:00:00.00'],
  ['YESTERDAY+2:00', '2026-03-04 02:00:00.00'],
  ['TODAY-1-', '2026-03-04 00:00:00.00'],
  ['+3-', '2026-03-08 09:30:15.25'],
  ['+5', '2026-03-05 14:30:15.25'],
  ['-1-', '2026-03-04 09:30:15.25'],
  ['-:5', '2026-03-05 09:25:15.25'],
  ['1-APR-2026 14:00-0-02:00', '2026-04-01 12:00:00.00'],
  ['1-APR-2026:+:5', '2026-04-01 00:05:00.00'],
  ['24:00', undefined],
  ['1-XYZ-2026', undefined],
  ['1-JAN-1800', undefined],
])('the time %s is %s', (text, expected) => {
  const time = parseTime(text, START);
  expect(time === undefined ? time : formatComparisonTime(time)).toBe(expected);
});

test.each([
  ['3-', 259_200_000],
  ['3', 10_800_000],
  [':30', 1_800_000],
  ['::2.5', 2500],
  ['1-:30', 86_400_000 + 1_800_000],
  ['0:60', undefined],
  ['', undefined],
])('the delta time %j is %s ms', (text, expected) => {
  expect(parseDeltaTime(text)).toBe(expected);
});

test('WAIT takes a bare number for hours', () => {
  expect(run('$ WAIT 2\n$ WRITE SYS$OUTPUT F$TIME()').screen).toEqual([' 5-MAR-2026 11:30:15.25']);
});
