import { t4File } from './client.ts';

export interface Write {
  kind: string;
  method: string;
  path: string;
  body?: unknown;
  /** The commands of a procedure. Each is a change of its own, and makes one entry in the change log. */
  lines?: string[];
}

/** Mulberry32. */
export const randomFrom = (seed: number) => (below: number) => {
  seed = (seed + 0x6d2b79f5) | 0;
  let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
  bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
  return ((bits ^ (bits >>> 14)) >>> 0) % below;
};

const T4 = t4File(1200, 30);

export const procedure = (cluster, lines): Write => ({
  kind: 'DCL',
  method: 'POST',
  path: `/clusters/${cluster}/dcl`,
  body: { commands: [...lines, 'EXIT'].join('\n') },
  lines,
});

/** Every kind of write, in a new order each time round. Now and then one is refused, which is part of the test. */
export function* writesTo(cluster: string, seed: number, snapshotFile: Buffer): Generator<Write, never> {
  const random = randomFrom(seed);
  const at = `/clusters/${cluster}`;
  const post = (kind, path, body?): Write => ({ kind, method: 'POST', path, body });
  const remove = (kind, path): Write => ({ kind, method: 'DELETE', path });
  for (let round = 0; ; round++) {
    const file = `${at}/files/${encodeURIComponent(`DSA1:[CLERK]UPLOAD${round}.TXT`)}`;
    const lines = [1, 2, 3].map((step) => `INITIALIZE/QUEUE/BATCH/START DCL_${round}_${step}`);
    const threads = [
      [
        post('create a queue', `${at}/queues`, { name: `Q${round}`, kind: 'batch', node: 'ALDER', start: true }),
        post('stop a queue', `${at}/queues/Q${round}/stop`),
      ],
      [procedure(cluster, lines)],
      [
        post('add a shadow member', `${at}/shadow-sets/DSA1/members`, { device: '$1$DGA21' }),
        remove('remove a shadow member', `${at}/shadow-sets/DSA1/members/$1$DGA21`),
      ],
      [post('reboot a node', `${at}/nodes/CEDAR/reboot`)],
      [post('jump', `${at}/clock/advance`, { seconds: 300 + random(1500) })],
      [
        post('fork', '/clusters', { name: `${cluster}-${round}`, from: cluster }),
        remove('delete a cluster', `/clusters/${cluster}-${round - 1}`),
      ],
      [
        post('take a snapshot', `${at}/snapshots`, { name: `s${round}` }),
        post('restore', `${at}/snapshots/s${round}/restore`),
        remove('delete a snapshot', `${at}/snapshots/s${round - 1}`),
      ],
      [
        post('upload a snapshot', `${at}/snapshots/u${round}/content`, snapshotFile),
        remove('delete a snapshot', `${at}/snapshots/u${round - 1}`),
      ],
      [
        post('upload a file', `${file}/content`, Buffer.from(`Line of round ${round}\n`.repeat(5000))),
        remove('delete a file', `${file}%3B1`),
      ],
      [post('import a recording', `${at}/recordings?name=r${round}`, T4)],
    ];
    while (threads.length > 0) {
      const pick = random(threads.length);
      yield threads[pick].shift();
      if (threads[pick].length === 0) threads.splice(pick, 1);
    }
  }
}
