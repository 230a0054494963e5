import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { LARGE } from './large-cluster.ts';
import { type Figure, inScratchFolder, milliseconds, report } from './measure.ts';
import { PASSWORD, type Served, watching, withServer } from './served.ts';

const CLUSTER = '/clusters/demo';
const REAL_TIME_SECONDS = 75;
const TURNS = 1000;

/** Like things in each cluster. */
const DEMO_NAMES = {
  node: 'BIRCH',
  queue: 'BIRCH_BATCH',
  set: 'DSA1',
  disk: '$1$DGA21',
  file: 'SYS$MANAGER:PURGE_LOGS',
};
const LARGE_NAMES = { node: 'N50', queue: 'BATCH_500', set: 'DSA250', disk: '$1$DGA1500', file: 'SYS$MANAGER:WORK' };

type Call = Served['call'];
type Action = (call: Call, names: typeof DEMO_NAMES, turn: number) => Promise<unknown>;

const entryOf = (reply: string): number =>
  z.object({ result: z.object({ entry: z.int() }) }).parse(JSON.parse(reply)).result.entry;

/** A page is as long as the demo can fill, so that both clusters give the same number of items. */
const pageOf = (list: string, limit: number): [string, Action] => [
  `a page of ${limit} of /${list}`,
  (call) => call('GET', `/${list}${list.includes('?') ? '&' : '?'}limit=${limit}`),
];

const ACTIONS: [string, Action][] = [
  [
    'changing a parameter',
    (call, { node }, turn) => call('PATCH', `/nodes/${node}/parameters/MAXBUF`, { current: 8192 + turn }),
  ],
  ['changing a queue', (call, { queue }, turn) => call('PATCH', `/queues/${queue}`, { description: `Turn ${turn}` })],
  [
    'submitting and deleting a job',
    async (call, { queue, file }) => {
      const reply = await call('POST', '/jobs', { kind: 'batch', queue, files: [{ spec: file }], hold: true });
      await call('DELETE', `/jobs/${entryOf(reply)}`);
    },
  ],
  ['changing a shadow set', (call, { set }, turn) => call('PATCH', `/shadow-sets/${set}`, { priority: 1 + turn })],
  [
    'mounting and dismounting a disk',
    async (call, { disk }) => {
      await call('POST', `/devices/${disk}/mount`, { label: 'BENCH', scope: 'system' });
      await call('POST', `/devices/${disk}/dismount`, {});
    },
  ],
  pageOf('nodes', 3),
  pageOf('queues', 6),
  pageOf('jobs', 5),
  pageOf('jobs?state=holding', 2),
  pageOf('devices', 19),
  pageOf('shadow-sets', 2),
  pageOf('processes', 30),
  pageOf('events', 5),
  pageOf('changes', 100),
];

const inCluster =
  (server: Served): Call =>
  (method, path, body) =>
    server.call(method, CLUSTER + path, body);

/** Not the median, which would hide work that is put off and done in batches. */
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** The two take turns, so that whatever else the machine does falls on both. */
async function compare(demo: Call, large: Call): Promise<Figure[]> {
  await demo('POST', `/devices/${DEMO_NAMES.disk}/initialize`, { label: 'BENCH' });
  await large('POST', `/devices/${LARGE_NAMES.disk}/initialize`, { label: 'BENCH' });
  const figures: Figure[] = [];
  for (const [name, action] of ACTIONS) {
    const [small, big]: [number[], number[]] = [[], []];
    for (let turn = 0; turn < TURNS; turn++) {
      small.push(await milliseconds(() => action(demo, DEMO_NAMES, turn)));
      big.push(await milliseconds(() => action(large, LARGE_NAMES, turn)));
    }
    figures.push([`${name} (${mean(small).toFixed(2)} ms in the demo)`, mean(big) / mean(small), { atMost: 2 }]);
  }
  return figures;
}

/** These reach every node or every shadow set, so they cannot be as quick as in the demo. */
async function wholeClusterWork({ call }: Served): Promise<Figure[]> {
  const secondsOf = async (...request: Parameters<Call>): Promise<number> =>
    (await milliseconds(() => call(...request))) / 1000;
  const seconds = (path: string, body: object): Promise<number> => secondsOf('POST', CLUSTER + path, body);
  return [
    ["the advisor's findings", await secondsOf('GET', `${CLUSTER}/findings`)],
    ['comparing it with its start', await secondsOf('GET', '/comparison?from=demo@start&to=demo')],
    ['exporting its description', await secondsOf('GET', `${CLUSTER}/description`)],
    ['forking it', await secondsOf('POST', '/clusters', { name: 'fork', from: 'demo' })],
    ['deleting the fork', await secondsOf('DELETE', '/clusters/fork')],
    ['failing a member of a shadow set', await seconds('/faults', { kind: 'device', target: '$1$DGA100' })],
    ['a jump of ten minutes', await seconds('/clock/advance', { seconds: 600 })],
    ['crashing a node', await seconds('/faults', { kind: 'node', target: LARGE_NAMES.node })],
    ['the next minute, in which the merges begin', await seconds('/clock/advance', { seconds: 60 })],
  ];
}

async function measure(server: Served, buildSeconds: number): Promise<void> {
  const large = inCluster(server);
  const firstPages = await milliseconds(async () => {
    for (const list of ['nodes', 'queues', 'jobs', 'devices', 'shadow-sets']) await large('GET', `/${list}`);
  });
  const { cores, megabytes } = await watching(server, sleep(REAL_TIME_SECONDS * 1000));
  const { nodes, disks, shadowSets, queues, jobs } = LARGE;
  report(
    `The large cluster: ${nodes} nodes, ${disks} disks, ${shadowSets} shadow sets, ${queues} queues, ${jobs} jobs`,
    [
      [
        'from the start until five lists have answered, seconds',
        server.startSeconds + firstPages / 1000,
        { atMost: 5 },
      ],
      [`cores used in ${REAL_TIME_SECONDS} s of real time`, cores, { atMost: 0.25 }],
      ['most memory, MB', megabytes, { atMost: 1024 }],
    ],
  );
  const ratios = await inScratchFolder((folder) => withServer(folder, (demo) => compare(inCluster(demo), large)));
  report(`The large cluster against the demo, means of ${TURNS} requests`, ratios);
  report('Work on the whole large cluster, once, in seconds', [
    ['building it from its description', buildSeconds],
    ...(await wholeClusterWork(server)),
  ]);
}

export function benchLarge(): Promise<void> {
  return inScratchFolder((folder) => {
    const env = { ...process.env, VMS_CONSOLE_PASSWORD: PASSWORD };
    const start = performance.now();
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/bench/large-folder.ts', folder], {
      env,
      stdio: 'inherit',
    });
    const buildSeconds = (performance.now() - start) / 1000;
    return withServer(folder, (server) => measure(server, buildSeconds));
  });
}
