import { existsSync, readFileSync } from 'node:fs';
import { type ClusterDescription, DescriptionError, parseDescription } from '@vms-console/engine';
import { FormatError, readYaml, type YamlDocument } from '@vms-console/formats';
import { WRONG_CALL } from './failure.ts';
import { packagedFile, parseHostFile } from './host-files.ts';

/** The build leaves the demo's YAML parsed, since parsing it takes a sixth of a short run. */
function readDocument(bytes: Uint8Array): YamlDocument {
  const path = packagedFile('dist/demo.json');
  const parsed: { text?: string; data?: unknown } = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  if (parsed.text !== Buffer.from(bytes).toString()) return readYaml(bytes);
  return { data: parsed.data, lineOf: (entry) => readYaml(bytes).lineOf(entry) };
}

/** Reads a description, the demo's unless one is named, and hands it to `build`. Faults of either name their line. */
export function withDescription<Built>(
  file: string | undefined,
  build: (description: ClusterDescription) => Built,
): Built {
  const path = file ?? packagedFile('clusters/demo.yaml');
  const read = (bytes: Uint8Array): Built => {
    const { data, lineOf } = readDocument(bytes);
    try {
      return build(parseDescription(data));
    } catch (error) {
      throw error instanceof DescriptionError ? new FormatError(error.message, lineOf(error.path)) : error;
    }
  };
  return parseHostFile(path, read, WRONG_CALL);
}
