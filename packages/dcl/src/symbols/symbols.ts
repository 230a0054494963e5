import { LIMITS } from '../limits.ts';
import { dclError } from '../messages/catalog.ts';
import { hex, NORMAL } from '../messages/message.ts';
import { SymbolTable, type Variable } from './symbol-table.ts';
import { toInteger, type Value, withinStringLimit } from './value.ts';

export type Scope = 'local' | 'global';

/** SET SYMBOL can hide symbols from the first word of a command apart from everywhere else. */
export type Use = 'general' | 'verb';

/** Which symbols from outside a level it can see. */
export type Visibility = Record<Use, Record<Scope, boolean>>;

export interface Level {
  readonly table: SymbolTable;
  readonly visibility: Visibility;
}

export const PERMANENT_SYMBOLS = ['$STATUS', '$SEVERITY', '$RESTART'];

export function checkSymbolName(name: string): void {
  if (!/^[A-Z_$][\w$]*$/.test(name)) throw dclError('IVSYMB', name);
  if (name.length > LIMITS.nameLength) throw dclError('SYMLNG');
}

export function starredName({ name, shortest }: Variable): string {
  return shortest < name.length ? `${name.slice(0, shortest)}*${name.slice(shortest)}` : name;
}

/** $STATUS changes with nearly every command and is rarely read, so its text is made on demand. */
function statusVariable(name: string, symbols: Symbols, format: (status: number) => string): Variable {
  return {
    name,
    shortest: name.length,
    get value(): Value {
      return format(symbols.status);
    },
    set value(value: Value) {
      symbols.status = toInteger(value);
    },
  };
}

/** All the symbols of a process. */
export class Symbols {
  status = NORMAL;
  /** Changes whenever a name might come to mean another variable. References look a name up again only then. */
  generation = 0;
  readonly globals = new SymbolTable();
  /** Innermost first, the order of a search. */
  readonly levels: Level[] = [];
  level: Level;
  /** No more than the characters that are free. They are counted afresh only when this runs out. */
  private room = 0;

  constructor() {
    this.level = this.enterLevel();
    this.globals.add(statusVariable('$STATUS', this, (status) => `%X${hex(status)}`));
    this.globals.add(statusVariable('$SEVERITY', this, (status) => String(status & 7)));
    this.set('$RESTART', 'FALSE', 'global');
  }

  enterLevel(): Level {
    const inherited = (use: Use): Record<Scope, boolean> => ({
      local: true,
      global: this.levels[0]?.visibility[use].global ?? true,
    });
    this.level = { table: new SymbolTable(), visibility: { general: inherited('general'), verb: inherited('verb') } };
    this.levels.unshift(this.level);
    this.generation++;
    return this.level;
  }

  leaveLevel(): void {
    this.levels.shift();
    this.level = this.levels[0] ?? this.enterLevel();
    this.generation++;
  }

  setVisible(use: Use, scope: Scope, visible: boolean): void {
    this.level.visibility[use][scope] = visible;
    this.generation++;
  }

  table(scope: Scope): SymbolTable {
    return scope === 'global' ? this.globals : this.level.table;
  }

  find(name: string, use: Use = 'general'): Variable | undefined {
    for (const { table, visibility } of this.levels) {
      const variable = table.get(name);
      if (variable) return variable;
      if (!visibility[use].local) break;
    }
    return this.level.visibility[use].global || PERMANENT_SYMBOLS.includes(name) ? this.globals.get(name) : undefined;
  }

  /** Call it before a long string is stored. */
  requireRoomFor({ length }: string): void {
    if (length > this.room) {
      const tables = [this.globals, ...this.levels.map(({ table }) => table)];
      this.room = tables.reduce((room: number, table) => room - table.characters, LIMITS.symbolSpace);
      if (length > this.room) throw dclError('SYMOVF');
    }
    this.room -= length;
  }

  /** The name may hold a star, to mark its shortest form. */
  set(starredName: string, value: Value, scope: Scope = 'local'): Variable {
    if (typeof value === 'string' && value.length > LIMITS.shortString) this.requireRoomFor(withinStringLimit(value));
    if (scope === 'global' && !this.level.visibility.general.global) throw dclError('GBLNDF');
    const star = starredName.indexOf('*');
    const name = starredName.replace('*', '');
    const existing = this.table(scope).get(name);
    if (existing && (star < 0 || PERMANENT_SYMBOLS.includes(name))) {
      existing.value = value;
      existing.contextType = undefined;
      return existing;
    }
    checkSymbolName(name);
    const count = this.levels.reduce((sum, { table }) => sum + table.size, this.globals.size);
    if (count >= LIMITS.symbols) throw dclError('SYMOVF');
    const variable = { name, shortest: star > 0 ? star : name.length, value, contextType: undefined };
    this.table(scope).add(variable);
    this.generation++;
    return variable;
  }

  delete(name: string, scope: Scope): void {
    if (scope === 'global' && PERMANENT_SYMBOLS.includes(name)) throw dclError('PERMSYM');
    this.table(scope).delete(name);
    this.generation++;
  }
}
