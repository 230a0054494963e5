import { expect, test } from 'vitest';
import { Pace } from '../src/clusters/pace.ts';

test.each([
  { speed: 1, costPerSecond: 1000, step: 250 },
  { speed: 3600, costPerSecond: 0.1, step: 900_000 },
  { speed: 3600, costPerSecond: 10, step: 15_000 },
])(
  'at $speed× and $costPerSecond ms of work for each emulated second, a tick takes $step ms',
  ({ speed, costPerSecond, step }) => {
    let used = 0;
    const pace = new Pace(() => used);
    for (let tick = 0; tick < 10; tick++) {
      const length = pace.stepFor(250, speed);
      pace.timing(length, () => {
        used += (length / 1000) * costPerSecond;
      });
    }
    expect(pace.stepFor(250, speed)).toBe(step);
  },
);
