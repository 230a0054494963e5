// Runs the simulation from a bundle, since tsx wraps every closure and so slows the engine.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const tests = new URL('../packages/engine/test/', import.meta.url);
const folder = mkdtempSync(join(tmpdir(), 'vms-console-simulation-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const outfile = join(folder, 'simulation.mjs');

await build({
  entryPoints: [fileURLToPath(new URL('simulation/main.ts', tests))],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  sourcemap: 'inline',
  // support.ts finds the demo from its own place.
  define: { 'import.meta.url': JSON.stringify(new URL('support.ts', tests)) },
  banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
});
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile).href);
