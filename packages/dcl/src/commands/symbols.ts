import { LIMITS } from '../limits.ts';
import { dclError, dclMessage } from '../messages/catalog.ts';
import { CLI_NORMAL, hex } from '../messages/message.ts';
import type { Process } from '../session/process.ts';
import type { Variable } from '../symbols/symbol-table.ts';
import { PERMANENT_SYMBOLS, type Scope, starredName } from '../symbols/symbols.ts';
import type { ParsedCommand } from '../syntax/parsed-command.ts';
import { matchesWildcard } from '../text/wildcard.ts';
import type { BuiltinCommand } from './definition.ts';

const SCOPES = ['local', 'global'] as const;

function chosenScope(command: ParsedCommand): Scope | undefined {
  return SCOPES.find((scope) => command.has(scope.toUpperCase()));
}

function describe(variable: Variable, isGlobal: boolean): string {
  const { value } = variable;
  const head = `  ${starredName(variable)} ${isGlobal ? '==' : '='}`;
  if (typeof value === 'string') return `${head} "${value.replace(/[^ -~\u00a0-\uffff]/g, '.')}"`;
  return `${head} ${value}   Hex = ${hex(value)}  Octal = ${(value >>> 0).toString(8).padStart(11, '0')}`;
}

function symbolsToShow(command: ParsedCommand, process: Process): Variable[] {
  const { symbols } = process;
  const scope = chosenScope(command);
  const name = command.text('symbol')?.toUpperCase();
  if (name === undefined) return symbols.table(scope ?? 'local').all();
  if (name.length > LIMITS.nameLength) throw dclError('SYMLNG');
  const tables = scope ? [symbols.table(scope)] : [...symbols.levels.map(({ table }) => table), symbols.globals];
  const found = /[*%]/.test(name)
    ? tables.flatMap((table) => table.all()).filter((variable) => matchesWildcard(variable.name, name))
    : [(scope ? symbols.table(scope).get(name) : symbols.find(name)) ?? []].flat();
  if (/[*%]/.test(name)) process.budget -= tables.reduce((sum, { size }) => sum + size, 0);
  if (found.length === 0) throw dclError('UNDSYM');
  return found;
}

function symbolsToDelete(command: ParsedCommand, scope: Scope, { symbols }: Process): string[] {
  const name = command.text('symbol')?.toUpperCase();
  if (name !== undefined && !symbols.table(scope).get(name)) throw dclError('UNDSYM');
  if (name !== undefined) return [name];
  const all = symbols.table(scope).all();
  return all.map((variable) => variable.name).filter((each) => scope === 'local' || !PERMANENT_SYMBOLS.includes(each));
}

const SELECTION = {
  parameters: [{ name: 'symbol', unless: 'ALL' }],
  conflicts: ['LOCAL GLOBAL', 'ALL symbol'],
};
const TABLE_QUALIFIERS = {
  ALL: 'Every symbol in the table',
  LOCAL: "This command level's table",
  GLOBAL: 'The global table',
};

export const SYMBOL_COMMANDS: readonly BuiltinCommand[] = [
  {
    name: 'SHOW SYMBOL',
    help: 'Shows the value of a symbol, or of all that match a name with wildcards',
    ...SELECTION,
    qualifiers: TABLE_QUALIFIERS,
    refused: 'LOG',
    // Success leaves $STATUS alone, which is what lets it be shown.
    execute(command, process): void {
      for (const variable of symbolsToShow(command, process)) {
        process.budget--;
        process.channels.write(describe(variable, process.symbols.globals.get(variable.name) === variable));
      }
    },
  },
  {
    name: 'DELETE/SYMBOL',
    help: 'Removes a symbol from the local table, or from the global one',
    ...SELECTION,
    qualifiers: { ...TABLE_QUALIFIERS, '[NO]LOG': 'Reports each symbol removed' },
    execute(command, process): number {
      const scope = chosenScope(command) ?? 'local';
      for (const name of symbolsToDelete(command, scope, process)) {
        process.symbols.delete(name, scope);
        if (command.has('LOG')) process.reporter.show([dclMessage('DELSYM', scope.toUpperCase(), name)]);
      }
      return CLI_NORMAL;
    },
  },
  {
    name: 'SET SYMBOL',
    help: 'Hides the symbols of outer levels, or the global ones, from this level and those it calls',
    qualifiers: {
      SCOPE: { help: 'Which symbols can be seen', keywords: '[NO]LOCAL [NO]GLOBAL', list: true },
      ALL: 'Applies to every use of a symbol; the default',
      GENERAL: 'Applies to all but the first word of a command',
      VERB: 'Applies to the first word of a command',
    },
    conflicts: ['ALL GENERAL VERB'],
    needs: { 'ALL GENERAL VERB': 'SCOPE' },
    execute(command, { symbols }): number {
      const uses = (['general', 'verb'] as const).filter((use) => !command.has(use === 'verb' ? 'GENERAL' : 'VERB'));
      for (const scope of SCOPES) {
        const visible = command.keywords('SCOPE').flag(scope.toUpperCase());
        if (visible !== undefined) for (const use of uses) symbols.setVisible(use, scope, visible);
      }
      return CLI_NORMAL;
    },
  },
];
