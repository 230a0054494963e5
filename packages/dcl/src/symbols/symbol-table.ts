import { dclError } from '../messages/catalog.ts';
import type { Value } from './value.ts';

export interface Variable {
  readonly name: string;
  /** The length of the shortest abbreviation: 2 for LI*ST. */
  readonly shortest: number;
  value: Value;
  /** What F$TYPE says of a context symbol, such as PROCESS_CONTEXT. Assignment clears it. */
  contextType?: string;
}

function spellings({ name, shortest }: Variable): string[] {
  return Array.from({ length: name.length - shortest + 1 }, (_, extra) => name.slice(0, shortest + extra));
}

/** The symbols of one command level, or the global ones. Every abbreviation is a key, so a look-up is one probe. */
export class SymbolTable {
  private readonly bySpelling = new Map<string, Variable>();

  get size(): number {
    return this.bySpelling.size;
  }

  /** The length of all string values. */
  get characters(): number {
    let sum = 0;
    for (const [key, { name, value }] of this.bySpelling)
      if (key === name && typeof value === 'string') sum += value.length;
    return sum;
  }

  get(name: string): Variable | undefined {
    return this.bySpelling.get(name);
  }

  add(variable: Variable): void {
    const keys = spellings(variable);
    for (const key of keys) {
      const existing = this.bySpelling.get(key);
      if (existing && existing.name !== variable.name && existing.shortest < existing.name.length) {
        throw dclError('ABSYMD');
      }
    }
    for (const key of keys) this.delete(key);
    for (const key of keys) this.bySpelling.set(key, variable);
  }

  delete(name: string): void {
    const variable = this.bySpelling.get(name);
    for (const key of variable ? spellings(variable) : []) this.bySpelling.delete(key);
  }

  /** In alphabetical order. */
  all(): Variable[] {
    return [...new Set(this.bySpelling.values())].sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}
