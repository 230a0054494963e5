import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { parseDescription } from '@vms-console/engine';
import { expect, onTestFinished, test } from 'vitest';
import { demoData } from '../../../packages/engine/test/support.ts';
import { startServer } from '../src/server.ts';
import { PASSWORD, scratchFolder } from './support.ts';

const page = readFileSync(new URL('../../../docs/api.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/^```sh\n([^`]*)```\n```(json|text)\n([^`]*)```$/gm)];

/** Where jq is not installed, this does the one thing that the page asks of it: `jq -r .a.b`. */
const JQ = `command -v jq > /dev/null || jq() {
  "$NODE" -p 'process.argv[1].split(".").slice(1).reduce((value, key) => value[key], JSON.parse(fs.readFileSync(0)))+""' "$2"
}`;
const BETWEEN = '-- next example --';

test('the examples of the API guide give the answers that it shows', async () => {
  expect(examples).toHaveLength(page.match(/^```sh$/gm).length);
  const demoDescription = () => parseDescription(demoData());
  const { url, close } = await startServer({
    host: '127.0.0.1',
    port: 0,
    dataFolder: scratchFolder(),
    demoDescription,
    buildFirstCluster: (build) => build(demoDescription()),
    firstPassword: PASSWORD,
  });
  onTestFinished(close);
  const script = ['set -euo pipefail', JQ, ...examples.map(([, commands]) => `${commands}echo '${BETWEEN}'`)];
  const { stdout, stderr } = await promisify(execFile)('bash', ['--norc', '-c', script.join('\n')], {
    cwd: scratchFolder(),
    env: { PATH: process.env.PATH, NODE: process.execPath, VMS_CONSOLE_URL: url, VMS_CONSOLE_PASSWORD: PASSWORD },
    timeout: 110_000,
  }).catch((failure) => ({ stdout: '', stderr: `${failure.stderr}Stopped after: ${failure.stdout.slice(-500)}` }));

  expect(stderr).toBe('');
  const answers = stdout.split(`${BETWEEN}\n`);
  for (const [index, [, commands, form, shown]] of examples.entries()) {
    if (form === 'json') expect.soft(JSON.parse(answers[index]), commands).toMatchObject(JSON.parse(shown));
    else expect.soft(answers[index].trimEnd(), commands).toBe(shown.trimEnd());
  }
}, 120_000);
