import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file that ships with the package, whose root lies at different heights above the bundle and above this source. */
export function packagedFile(path: string): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'clusters/demo.yaml')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, path);
}
