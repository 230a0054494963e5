import fc from 'fast-check';

const FRACTION = fc.nat(2 ** 30 - 1).map((value) => value / 2 ** 30);

/** All the chance in an episode, from one seed. Values are drawn in batches, since each call of fast-check is slow. */
export class Dice {
  private readonly batches = new Map();
  private drawn = 0;

  constructor(private readonly seed: number) {}

  draw(arbitrary, numRuns = 16) {
    if (!this.batches.get(arbitrary)?.length) {
      const seed = Math.imul(this.seed, 0x9e3779b1) ^ Math.imul(++this.drawn, 0x85ebca6b);
      this.batches.set(arbitrary, fc.sample(arbitrary, { seed, numRuns, unbiased: true }));
    }
    return this.batches.get(arbitrary).pop();
  }

  fraction = () => this.draw(FRACTION, 256);
  chance = (probability) => this.fraction() < probability;
  /** Undefined if there are none. */
  oneOf = (items) => items[Math.floor(this.fraction() * items.length)];
}
