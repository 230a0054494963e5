import { execFileSync } from 'node:child_process';
import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { readYaml } from '@vms-console/formats';
import { type BuildOptions, build as bundle, type Plugin } from 'esbuild';
import { build as buildWeb } from 'vite';

const COMMAND = 'dist/vms-console.js';
const ASSETS = 'dist/web/assets';

const FOR_NODE: BuildOptions = { bundle: true, platform: 'node', format: 'cjs', target: 'node20.19' };

/** zod brings its messages in fifty languages, and only the English ones are used. */
const englishOnly: Plugin = {
  name: 'english-only',
  setup: (build) =>
    build.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

/** One bundle starts several times faster than the hundreds of modules in it. */
async function buildCommand(): Promise<void> {
  await bundle({
    ...FOR_NODE,
    entryPoints: ['apps/cli/src/main.ts'],
    outfile: 'dist/bundle.js',
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: 'external',
    // These two load files that lie beside their own code, so they stay dependencies of the package.
    external: ['libsql', '@fastify/swagger-ui'],
    supported: { 'dynamic-import': false },
    plugins: [englishOnly],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: {
      js: "(function (require, __dirname) { 'use strict'; const bundleUrl = require('node:url').pathToFileURL(__dirname + '/bundle.js').href;",
    },
    footer: { js: '})' },
  });
  // The launcher reads the bundle as Latin-1, which is quickest, and esbuild leaves regular expressions unescaped.
  const text = await readFile('dist/bundle.js', 'utf8');
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  await writeFile('dist/bundle.js', text.replace(/[\u0080-\uffff]/g, escaped));

  await bundle({
    ...FOR_NODE,
    entryPoints: ['apps/cli/src/launcher.ts'],
    outfile: COMMAND,
    banner: { js: '#!/usr/bin/env node' },
  });
  await writeFile('dist/package.json', '{ "type": "commonjs" }\n');
  await chmod(COMMAND, 0o755);

  const demo = await readFile('clusters/demo.yaml');
  await writeFile('dist/demo.json', JSON.stringify({ text: demo.toString(), data: readYaml(demo).data }));
  // The cache holds the functions that have run, so it is made by running a typical procedure.
  execFileSync(process.execPath, [COMMAND, 'run', 'scripts/warm-up.com'], {
    env: { ...process.env, VMS_CONSOLE_WRITE_CODE_CACHE: '1' },
  });
}

async function buildConsole(): Promise<void> {
  await buildWeb({ root: 'apps/web', logLevel: 'warn' });
  for (const name of await readdir(ASSETS)) {
    await writeFile(`${ASSETS}/${name}.gz`, gzipSync(await readFile(`${ASSETS}/${name}`), { level: 9 }));
  }
}

await rm('dist', { recursive: true, force: true });
await Promise.all([buildCommand(), buildConsole()]);
