import { join } from 'node:path';
import { API_ROOT } from '@vms-console/api';
import autocannon from 'autocannon';
import Sqlite from 'libsql';
import { inScratchFolder, median, report } from './measure.ts';
import { type Served, withListener, withServer } from './served.ts';

const ROUNDS = 3;
const SECONDS = 3;
const PARAMETER = '/clusters/demo/nodes/ALDER/parameters/MAXBUF';
const QUEUE = '/clusters/demo/queues/ALDER_BATCH';

async function rateOf(options: autocannon.Options): Promise<number> {
  const result = await autocannon({ connections: 10, duration: SECONDS, ...options });
  if (result.non2xx + result.errors > 0) throw new Error(`${options.url} refused requests, or failed.`);
  return result['2xx'] / result.duration;
}

const readRate = ({ url, headers }: Served, path: string): Promise<number> =>
  rateOf({ url: url + API_ROOT + path, headers: { authorization: headers.authorization } });

/** Each request gives another value, so that each has a row to write as well as its entry in the change log. */
function changeRate({ url, headers }: Served, connections: number): Promise<number> {
  let count = 0;
  const setupRequest = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    body: JSON.stringify({ current: 8192 + (++count % 50_000) }),
  });
  return rateOf({
    url: url + API_ROOT + PARAMETER,
    headers,
    connections,
    requests: [{ method: 'PATCH', setupRequest }],
  });
}

function bareCommitRate(folder: string): number {
  const database = new Sqlite(join(folder, 'bare.db'));
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE IF NOT EXISTS rows (data TEXT)');
  const insert = database.prepare<[string]>('INSERT INTO rows VALUES (?)');
  let count = 0;
  for (const end = performance.now() + SECONDS * 1000; performance.now() < end; count++) insert.run(`row ${count}`);
  database.close();
  return count / SECONDS;
}

type Round = Record<'bareRoute' | 'parameter' | 'queue' | 'bareCommit' | 'change' | 'loneChange', number>;

export async function benchRates(): Promise<void> {
  const rounds: Round[] = [];
  await inScratchFolder((folder) =>
    withListener(['scripts/bench/bare-server.js'], ({ url }) =>
      withServer(folder, async (server) => {
        while (rounds.length <= ROUNDS) {
          rounds.push({
            bareRoute: await rateOf({ url }),
            parameter: await readRate(server, PARAMETER),
            queue: await readRate(server, QUEUE),
            bareCommit: bareCommitRate(folder),
            change: await changeRate(server, 10),
            loneChange: await changeRate(server, 1),
          });
        }
      }),
    ),
  );
  // The first round warms both servers up.
  const over = (figure: (round: Round) => number): number => median(rounds.slice(1).map(figure));
  report(`Requests a second, 10 connections, median of ${ROUNDS} rounds of ${SECONDS} s`, [
    ['a bare Fastify route', over((round) => round.bareRoute)],
    ['reading a parameter, signed in', over((round) => round.parameter)],
    ['  times the bare route', over((round) => round.parameter / round.bareRoute), { atLeast: 1 / 2 }],
    ['reading a queue, signed in', over((round) => round.queue)],
    ['  times the bare route', over((round) => round.queue / round.bareRoute), { atLeast: 1 / 2 }],
    ['bare synchronous SQLite commits', over((round) => round.bareCommit)],
    ['changing a parameter, durably', over((round) => round.change)],
    ['  times the bare commits', over((round) => round.change / round.bareCommit), { atLeast: 1 / 3 }],
    ['the same over one connection, so that no commit is shared', over((round) => round.loneChange)],
    ['  times the bare commits', over((round) => round.loneChange / round.bareCommit), { atLeast: 1 / 3 }],
  ]);
}
