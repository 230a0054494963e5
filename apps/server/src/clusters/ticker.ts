import type { Services } from '../services.ts';
import type { HostedCluster } from './hosted-cluster.ts';

const TICK_MS = 250;
/** What a crash can cost: this much of the clock's own progress and of the charts, and never a change. */
const CHECKPOINT_MS = 30_000;
/** A longer gap means that the machine slept, and emulated time does not make up for that. */
const LONGEST_TICK_MS = 5000;

/** Runs every cluster's clock against real time. Returns the function that stops the clocks. */
export function startTicker({ clusters, dcl }: Services, report: (error: unknown) => void): () => void {
  const forEachCluster = (work: (cluster: HostedCluster) => void): void => {
    for (const cluster of clusters.all()) {
      try {
        work(cluster);
      } catch (error) {
        // A tick that cannot be saved is undone, so the clock waits until it can be.
        report(error);
      }
    }
  };

  let last = performance.now();
  const ticks = setInterval(() => {
    const now = performance.now();
    const elapsed = Math.min(now - last, LONGEST_TICK_MS);
    last = now;
    forEachCluster((cluster) => cluster.tick(elapsed));
    forEachCluster((cluster) => cluster.publish());
    dcl.poll();
  }, TICK_MS);
  const checkpoints = setInterval(() => forEachCluster((cluster) => cluster.checkpoint()), CHECKPOINT_MS);

  return () => {
    clearInterval(ticks);
    clearInterval(checkpoints);
  };
}
