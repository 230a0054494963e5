import { inScratchFolder, median, report } from './measure.ts';
import { serveWords, withListener } from './served.ts';

const RUNS = 5;

const startOf = (words: readonly string[]): Promise<number> => withListener(words, async (each) => each.startSeconds);

export async function benchStart(): Promise<void> {
  const runs: { bare: number; first: number; again: number }[] = [];
  while (runs.length < RUNS) {
    await inScratchFolder(async (folder) => {
      const serve = serveWords(folder);
      const bare = await startOf(['scripts/bench/bare-server.js']);
      runs.push({ bare, first: await startOf(serve), again: await startOf(serve) });
    });
  }
  const seconds = (which: keyof (typeof runs)[number]): number => median(runs.map((run) => run[which]));
  report(`Server start, until it listens, median of ${RUNS}`, [
    ['a bare Fastify server, seconds', seconds('bare')],
    ['the first start, which builds the demo, seconds', seconds('first'), { atMost: 1 }],
    ['  times the bare server', seconds('first') / seconds('bare')],
    ['a later start, seconds', seconds('again'), { atMost: 1 }],
    ['  times the bare server', seconds('again') / seconds('bare')],
  ]);
}
