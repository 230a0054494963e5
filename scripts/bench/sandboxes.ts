import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import * as api from '@vms-console/api';
import { WebSocket } from 'ws';
import { inScratchFolder, median, milliseconds, percentile, report } from './measure.ts';
import { type Served, watching, withServer } from './served.ts';

const SANDBOXES = 200;
const BROWSERS = 50;
/** Long enough for every cluster to save its history. */
const SECONDS = 75;
const READ_EVERY_MS = 10;
const CHANGE_EVERY_MS = 200;

const sandbox = (number: number): string => `sandbox-${number % SANDBOXES}`;

/** What the overview asks for, and beside it a chart of a quarter of an hour. */
function queriesOf(cluster: string): { path: string; topics: readonly string[] }[] {
  const query = (route: api.Route, params: object = {}, search: object = {}): ReturnType<typeof queriesOf>[number] => ({
    path: api.urlOf(route.path, { params: { cluster, ...params }, query: search }).slice(api.API_ROOT.length),
    topics: route.refreshOn ?? [],
  });
  const lists = [api.nodeRoutes.list, api.queueRoutes.list, api.shadowSetRoutes.list, api.deviceRoutes.list];
  return [
    query(api.clusterRoutes.get),
    query(api.clusterRoutes.changes, {}, { limit: 6 }),
    ...lists.map((route) => query(route)),
    ...['ALDER', 'BIRCH', 'CEDAR'].map((node) =>
      query(api.monitorRoutes.get, { node, class: 'CLUSTER' }, { seconds: 3 }),
    ),
    query(api.monitorRoutes.get, { node: 'ALDER', class: 'MODES' }, { seconds: 900 }),
  ];
}

/** Stands in for a browser: it holds the live feed open, and fetches again what the feed says has changed. */
async function openBrowser(server: Served, cluster: string, read: (path: string) => Promise<void>): Promise<WebSocket> {
  const queries = queriesOf(cluster);
  for (const { path } of queries) await server.call('GET', path);
  const url = server.url.replace('http', 'ws') + api.urlOf(api.LIVE_PATH, { params: { cluster } });
  const socket = new WebSocket(url, { headers: server.headers });
  socket.on('message', (data) => {
    const changed = api.liveMessageSchema.parse(JSON.parse(String(data))).topics;
    for (const { path, topics } of queries) if (topics.some((topic) => changed.includes(topic))) void read(path);
  });
  await once(socket, 'open');
  return socket;
}

async function measure(server: Served): Promise<void> {
  const forks: number[] = [];
  while (forks.length < SANDBOXES)
    forks.push(
      await milliseconds(() => server.call('POST', '/clusters', { name: sandbox(forks.length), from: 'demo' })),
    );

  const pending = new Set<Promise<unknown>>();
  const timedInto =
    (times: number[]) =>
    async (path: string): Promise<void> => {
      const reading = milliseconds(() => server.call('GET', path));
      pending.add(reading);
      times.push(await reading);
      pending.delete(reading);
    };
  const [reads, refreshes]: [number[], number[]] = [[], []];
  const browsers: WebSocket[] = [];
  while (browsers.length < BROWSERS)
    browsers.push(await openBrowser(server, sandbox(browsers.length), timedInto(refreshes)));

  // Reads are sent by the clock, not after one another, so that a stall counts as often as users would meet it.
  let count = 0;
  const timers = [
    setInterval(() => timedInto(reads)(`/clusters/${sandbox(count++)}/queues/SYS$BATCH`), READ_EVERY_MS),
    setInterval(() => {
      const path = `/clusters/${sandbox(count % BROWSERS)}/queues/SYS$BATCH`;
      pending.add(server.call('PATCH', path, { description: `Change ${count}` }));
    }, CHANGE_EVERY_MS),
  ];
  const { cores, megabytes } = await watching(server, sleep(SECONDS * 1000));
  for (const timer of timers) clearInterval(timer);
  const stillOpen = browsers.filter(({ readyState }) => readyState === WebSocket.OPEN).length;
  for (const browser of browsers) browser.removeAllListeners('message').close();
  await Promise.all(pending);

  report(`${SANDBOXES} sandboxes and ${BROWSERS} live browsers, for ${SECONDS} s`, [
    ['a fork of the demo, median milliseconds', median(forks), { atMost: 50 }],
    ['  the slowest', Math.max(...forks)],
    ['browsers still connected', stillOpen, { atLeast: BROWSERS }],
    ['most memory, MB', megabytes, { atMost: 1024 }],
    ['cores used', cores],
    [`p99 of ${reads.length} reads of a queue, milliseconds`, percentile(reads, 0.99), { atMost: 50 }],
    [`p99 of the browsers' ${refreshes.length} reads, milliseconds`, percentile(refreshes, 0.99), { atMost: 50 }],
  ]);
}

export const benchSandboxes = (): Promise<void> => inScratchFolder((folder) => withServer(folder, measure));
