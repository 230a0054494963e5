import { readdirSync, readFileSync } from 'node:fs';
import { packagedFile } from '../packaged-files.ts';

export const CAPTURE_PROCEDURE = 'VMS_CAPTURE.COM';

export const captureProcedure = (): Buffer<ArrayBuffer> =>
  readFileSync(packagedFile(`clusters/capture/${CAPTURE_PROCEDURE}`));

/** A template's title is its first line, a comment. */
export function templates(): { name: string; title: string; text: string }[] {
  return readdirSync(packagedFile('clusters/templates')).map((file) => {
    const text = readFileSync(packagedFile(`clusters/templates/${file}`), 'utf8');
    return { name: file.replace(/\.yaml$/, ''), title: /^# (.*)/.exec(text)?.[1] ?? file, text };
  });
}
