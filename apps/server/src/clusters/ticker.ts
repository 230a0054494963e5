import type { Services } from '../services.ts';
import type { HostedCluster } from './hosted-cluster.ts';

const TICK_MS = 250;
/** The clusters take their ticks in this many turns, so that hundreds of them never hold up a request together. */
const TURNS = 10;
/** What a crash can cost: this much of the clock's own progress and of the charts, and never a change. */
const CHECKPOINT_MS = 30_000;
/** A longer gap means that the machine slept, and emulated time does not make up for that. */
const LONGEST_TICK_MS = 5000;

/** Runs every cluster's clock against real time. Returns the function that stops the clocks. */
export function startTicker({ clusters, dcl }: Services, report: (error: unknown) => void): () => void {
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      // A tick that cannot be saved is undone, so the clock waits until it can be.
      report(error);
    }
  };
  const tickedAt = new WeakMap<HostedCluster, number>();
  const checkpointedAt = new WeakMap<HostedCluster, number>();

  const takeTurn = (due: readonly HostedCluster[], now: number): void => {
    for (const cluster of due) {
      attempt(() => cluster.tick(Math.min(now - (tickedAt.get(cluster) ?? now), LONGEST_TICK_MS)));
      tickedAt.set(cluster, now);
      attempt(() => cluster.publish());
    }
    const unsaved = due.find((cluster) => now - (checkpointedAt.get(cluster) ?? -CHECKPOINT_MS) >= CHECKPOINT_MS);
    if (!unsaved) return;
    checkpointedAt.set(unsaved, now);
    attempt(() => unsaved.checkpoint());
  };

  let round: HostedCluster[] = [];
  let turn = 0;
  const turns = setInterval(() => {
    if (turn === 0) round = clusters.all();
    // One that has been deleted or replaced since the round began must not write again.
    const due = round.filter((cluster, place) => place % TURNS === turn && clusters.find(cluster.name) === cluster);
    takeTurn(due, performance.now());
    turn = (turn + 1) % TURNS;
    if (turn === 0) dcl.poll();
  }, TICK_MS / TURNS);

  return () => clearInterval(turns);
}
