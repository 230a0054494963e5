// Writes this version's copies of the OpenAPI document, the command line and the stored data: npm run freeze
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { openApiDocument } from '@vms-console/api';
import { SESSION_COOKIE } from '../../src/auth/guard.ts';
import { commandLineFacts } from './command-line.ts';
import { writeStoredData } from './stored-data.ts';

/** A line for each operation and each component, so that the file is small and its history can be read. */
function shallowJson(value, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}:${shallowJson(each, depth - 1)}`);
  return `{\n${members.join(',\n')}\n}`;
}

const { version } = JSON.parse(readFileSync(new URL('../../../../package.json', import.meta.url), 'utf8'));
const folder = new URL(`../fixtures/${version}/`, import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('openapi.json', folder), `${shallowJson(openApiDocument(SESSION_COOKIE), 3)}\n`);
writeFileSync(new URL('command-line.txt', folder), `${(await commandLineFacts()).join('\n')}\n`);
await writeStoredData(folder);
