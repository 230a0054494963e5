import { busy, CONSOLE, HttpRefusal } from '../http/problems.ts';
import { LIMITS } from '../limits.ts';

/** Counts failed sign-ins for each pair of address and account, so that one guesser cannot lock out the owner. */
export class SignInAttempts {
  /** Oldest first. Each entry has cost a password hash, which bounds how many a lockout's time can gather. */
  private readonly counts = new Map<string, { attempts: number; until: number }>();
  private underWay = 0;

  /** Counts the attempt before it is judged, so that parallel guesses gain nothing. */
  async judge(key: string, isRight: () => Promise<boolean>): Promise<boolean> {
    if (this.underWay >= LIMITS.signInsAtOnce)
      throw busy(`the server checks at most ${LIMITS.signInsAtOnce} passwords at once`);
    const now = Date.now();
    for (const [other, { until }] of this.counts) {
      if (until > now) break;
      this.counts.delete(other);
    }
    const count = this.counts.get(key) ?? { attempts: 0, until: now + LIMITS.lockoutMinutes * 60_000 };
    this.counts.set(key, count);
    if (++count.attempts > LIMITS.failedSignIns) throw new HttpRefusal(429, CONSOLE.TOOMANY());
    this.underWay++;
    try {
      const verdict = await isRight();
      if (verdict) this.counts.delete(key);
      return verdict;
    } finally {
      this.underWay--;
    }
  }
}
