/** OpenVMS shows time in hundredths, so the clock moves in them. */
const CLOCK_STEP = 10;
/** What one tick of one cluster should take at most, in milliseconds of CPU. */
const TICK_BUDGET = 150;
/** Steps up to this long are always taken whole, so a clock at its usual speed never falls behind. */
const SHORT_STEP = 5000;

const cpuMilliseconds = (): number => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/** Turns real time into steps of a clock. A fast clock with too much to do falls behind, rather than hold up the server. */
export class Pace {
  private unspent = 0;
  private longestStep = 12 * SHORT_STEP;

  constructor(private readonly meter: () => number = cpuMilliseconds) {}

  stepFor(realMilliseconds: number, speed: number): number {
    const due = Math.min(this.unspent + realMilliseconds * speed, this.longestStep);
    this.unspent = due % CLOCK_STEP;
    return Math.round(due - this.unspent);
  }

  /** Takes a step, and learns from it how long the next may be. */
  timing(step: number, take: () => void): void {
    const start = step >= SHORT_STEP ? this.meter() : undefined;
    take();
    if (start === undefined) return;
    const affordable = (step * TICK_BUDGET) / Math.max(1, this.meter() - start);
    this.longestStep = Math.max(SHORT_STEP, Math.min(affordable, 4 * this.longestStep));
  }
}
