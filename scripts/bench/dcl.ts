import { execFileSync } from 'node:child_process';
import { COMMAND, type Figure, median, report } from './measure.ts';

const RUNS = 5;
const LOOPS = 'ITER=1000000 HITS=100000 CHARS=1000000';
const PROCEDURES = [
  { name: 'EMPTY.COM', prints: '', atMost: 0.25 },
  { name: 'COUNT.COM', prints: 'COUNT=1000000', atMost: 0.42 },
  { name: 'STRING.COM', prints: LOOPS, atMost: 1 },
  { name: 'SUBSTITUTE.COM', prints: LOOPS, atMost: 2.3 },
];

/** The median wall time of a whole process, in seconds. */
function timed(words: readonly string[], expected: string): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const output = execFileSync(process.execPath, words, { encoding: 'utf8' }).trim();
    if (output !== expected) throw new Error(`${words.join(' ')} printed "${output}", not "${expected}".`);
    return (performance.now() - start) / 1000;
  });
  return median(times);
}

export function benchDcl(): void {
  const bareNode = timed(['--eval', ''], '');
  report(`vms-console run, whole process, median of ${RUNS}`, [
    ['Node alone, seconds', bareNode],
    ...PROCEDURES.flatMap(({ name, prints, atMost }): Figure[] => {
      const seconds = timed([COMMAND, 'run', `scripts/bench/${name}`], prints);
      return [
        [`${name}, seconds`, seconds, { atMost }],
        ['  times Node alone', seconds / bareNode],
      ];
    }),
  ]);
}
