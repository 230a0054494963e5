import { excerpt, FormatError } from './format-error.ts';
import { FILE_LIMITS } from './limits.ts';
import type { YamlDocument } from './yaml.ts';

interface Entry {
  /** The keys and indexes that lead to it. The next entry changes it. */
  path: readonly (string | number)[];
  line: number;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** Each member and item of valid JSON, with the checks that YAML gets. */
function* entriesOf(text: string): Generator<Entry> {
  const path: (string | number)[] = [];
  /** For each open object, its keys so far; for each open list, nothing. */
  const open: (Set<string> | undefined)[] = [];
  let [line, values, isEntryNext] = [1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const mark = text.charAt(at);
    if (mark === '\n') line++;
    if (mark <= ' ') continue;
    const end = mark === '"' ? endOfString(text, at) : at;
    if (mark === '}' || mark === ']') {
      open.pop();
      path.pop();
    } else if (isEntryNext) {
      const keys = open.at(-1);
      const step = keys ? String(JSON.parse(text.slice(at, end + 1))) : Number(path.at(-1)) + 1;
      if (keys?.has(String(step))) throw new FormatError(`the key ${excerpt(String(step))} is there twice.`, line);
      if (++values > FILE_LIMITS.yamlValues)
        throw new FormatError(`it has more than ${FILE_LIMITS.yamlValues} values.`);
      keys?.add(String(step));
      path[path.length - 1] = step;
      yield { path, line };
    }
    if (mark === '{' || mark === '[') {
      path.push(-1);
      if (open.push(mark === '{' ? new Set() : undefined) > FILE_LIMITS.yamlDepth)
        throw new FormatError(`it is nested more than ${FILE_LIMITS.yamlDepth} deep.`, line);
    }
    isEntryNext = mark === '{' || mark === '[' || mark === ',';
    at = end;
  }
}

/** A file of 100,000 jobs would cost the YAML library a gigabyte. Returns nothing if the text is not JSON. */
export function readLargeJson(text: string): YamlDocument | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  for (const _ of entriesOf(text));

  let lines: Map<string, number> | undefined;
  const keyOf = (path: readonly PropertyKey[]): string => path.map(String).join('\0');
  const lineOf = (path: readonly PropertyKey[]): number => {
    lines ??= new Map(Array.from(entriesOf(text), (entry) => [keyOf(entry.path), entry.line]));
    return path.length === 0 ? 1 : (lines.get(keyOf(path)) ?? lineOf(path.slice(0, -1)));
  };
  return { data, lineOf };
}
