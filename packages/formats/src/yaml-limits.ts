import { CST, isAlias, isCollection, isMap, isNode, isPair, isScalar, Lexer, type Node, type Parser } from 'yaml';
import { excerpt, FormatError } from './format-error.ts';
import { FILE_LIMITS } from './limits.ts';

const TOO_DEEP = `it is nested more than ${FILE_LIMITS.yamlDepth} deep.`;

/** The parser's output, which stops as soon as the text is too long or too deep to compose. */
export function* boundedTokens(text: string, parser: Parser, lineAt: (offset: number) => number): Generator<CST.Token> {
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme !== CST.SCALAR && ++count > FILE_LIMITS.yamlTokens)
      throw new FormatError(`it has more than ${FILE_LIMITS.yamlTokens} words and marks.`);
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    // The stack also holds the document and the value being read.
    if (parser.stack.length > FILE_LIMITS.yamlDepth + 2) throw new FormatError(TOO_DEEP, lineAt(parser.offset));
  }
  yield* parser.end();
}

interface Extent {
  values: number;
  depth: number;
}

/** Refuses repeated keys, and aliases that would expand without end. The library's own checks take quadratic time. */
export function checkExpansion(root: unknown, lineAt: (offset: number) => number): void {
  /** Undefined while the anchor's own value is being measured. */
  const anchors = new Map<string, Extent | undefined>();
  let aliases = 0;
  const fault = (node: Node, problem: string): FormatError => new FormatError(problem, lineAt(node.range?.[0] ?? 0));

  function checkKeys(keys: readonly unknown[], map: Node): void {
    const seen = new Set<string>();
    for (const key of keys) {
      if (!isScalar(key)) throw fault(isNode(key) ? key : map, 'a key must be a plain word or number.');
      if (typeof key.value === 'symbol') continue;
      const name = String(key.value);
      if (seen.has(name)) throw fault(key, `the key ${excerpt(name)} is there twice.`);
      seen.add(name);
    }
  }

  function measure(node: unknown): Extent {
    if (!isNode(node)) return { values: 1, depth: 0 };
    if ((isAlias(node) || node.anchor) && ++aliases > FILE_LIMITS.yamlAliases)
      throw fault(node, `it has more than ${FILE_LIMITS.yamlAliases} anchors and aliases.`);
    if (isAlias(node)) {
      const extent = anchors.get(node.source);
      if (!extent) throw fault(node, `the alias ${excerpt(node.source)} must come after the whole of its anchor.`);
      return extent;
    }
    if (node.anchor) anchors.set(node.anchor, undefined);
    if (isMap(node))
      checkKeys(
        node.items.map(({ key }) => key),
        node,
      );
    const extent = { values: 1, depth: 0 };
    for (const item of isCollection(node) ? node.items : []) {
      if (isPair(item)) measure(item.key);
      const { values, depth } = measure(isPair(item) ? item.value : item);
      extent.values += values;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.depth > FILE_LIMITS.yamlDepth) throw fault(node, TOO_DEEP);
    if (extent.values > FILE_LIMITS.yamlValues)
      throw fault(node, `with its aliases spelled out it has more than ${FILE_LIMITS.yamlValues} values.`);
    if (node.anchor) anchors.set(node.anchor, extent);
    return extent;
  }
  measure(root);
}
