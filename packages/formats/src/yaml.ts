import { Composer, Document, isMap, isNode, isScalar, LineCounter, Parser, visit } from 'yaml';
import { FormatError } from './format-error.ts';
import { readLargeJson } from './large-json.ts';
import { decodeText } from './text.ts';
import { boundedTokens, checkExpansion } from './yaml-limits.ts';

export interface YamlDocument {
  data: unknown;
  /** The line of the entry at `path`, or of the nearest entry around it. */
  lineOf: (path: readonly PropertyKey[]) => number;
}

const LONGEST_MESSAGE = 200;
const LARGE_TEXT = 1_000_000;

function compose(text: string, lines: LineCounter): Document.Parsed {
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  lines.addNewLine(0);
  const tokens = boundedTokens(text, new Parser(lines.addNewLine), lineAt);
  const [document, another] = new Composer({ merge: true, uniqueKeys: false }).compose(tokens, true, text.length);
  if (!document) throw new FormatError('it is empty.');
  // An unknown tag is only a warning to the library, which would go on without it.
  const [error] = [...document.errors, ...document.warnings];
  if (error) throw new FormatError(error.message.slice(0, LONGEST_MESSAGE), lineAt(error.pos[0]));
  if (another) throw new FormatError('a second document begins here.', lineAt(another.range[0]));
  checkExpansion(document.contents, lineAt);
  // A schema would pass over this key without a word.
  visit(document, {
    Pair(_, { key }) {
      if (isScalar(key) && key.value === '__proto__')
        throw new FormatError('nothing is named __proto__.', lineAt(key.range?.[0] ?? 0));
    },
  });
  return document;
}

/** Reads YAML, and so JSON too. */
export function readYaml(bytes: Uint8Array): YamlDocument {
  const text = decodeText(bytes);
  const json = text.length > LARGE_TEXT ? readLargeJson(text) : undefined;
  if (json) return json;
  const lineCounter = new LineCounter();
  const document = compose(text, lineCounter);

  const lineOf = (path: readonly PropertyKey[]): number => {
    if (path.length === 0) return 1;
    const parent = document.getIn(path.slice(0, -1), true);
    const key = isMap(parent)
      ? parent.items.find((pair) => isScalar(pair.key) && pair.key.value === path.at(-1))?.key
      : null;
    const node = key ?? document.getIn(path, true);
    return isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : lineOf(path.slice(0, -1));
  };
  try {
    return { data: document.toJS({ maxAliasCount: -1 }), lineOf };
  } catch (cause) {
    throw new FormatError(cause instanceof Error ? cause.message : String(cause));
  }
}

const MOST_ON_ONE_LINE = 90;

/** YAML under a comment, with each short list or map of plain values on one line. */
export function writeYaml(data: unknown, comment: readonly string[]): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node) {
      const text = JSON.stringify(node.toJSON());
      node.flow = text.length <= MOST_ON_ONE_LINE && !text.includes('\\n');
    },
  });
  const heading = comment.map((line) => `# ${line.replace(/\s+/g, ' ')}\n`).join('');
  return heading + document.toString({ lineWidth: 0 });
}
