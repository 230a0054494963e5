// `npm run bench` runs every part, and `npm run bench -- rates large` only those named.
import { benchDcl } from './bench/dcl.ts';
import { benchLarge } from './bench/large.ts';
import { benchMonitor } from './bench/monitor.ts';
import { benchMonths } from './bench/months.ts';
import { benchRates } from './bench/rates.ts';
import { benchSandboxes } from './bench/sandboxes.ts';
import { benchStart } from './bench/start.ts';
import { benchSweep } from './bench/sweep.ts';

const PARTS = new Map<string, () => void | Promise<void>>([
  ['dcl', benchDcl],
  ['start', benchStart],
  ['rates', benchRates],
  ['sandboxes', benchSandboxes],
  ['large', benchLarge],
  ['months', benchMonths],
  ['monitor', benchMonitor],
  ['sweep', benchSweep],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
const unknown = names.find((name) => !PARTS.has(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${[...PARTS.keys()].join(', ')}.`);
for (const name of names) await PARTS.get(name)?.();
