import { badInput, dclError } from '../messages/catalog.ts';
import { splitNames } from '../text/abbreviation.ts';
import type { CommandSyntax } from './definition.ts';

const spelled = (name: string): string => (/^[A-Z]/.test(name) ? `/${name}` : name);

function alternatives(names: readonly string[]): string {
  const all = names.map(spelled);
  return [all.slice(0, -1).join(', '), ...all.slice(-1)].filter(Boolean).join(' or ');
}

/** Refuses a command in which one part would leave another without effect. A negated qualifier asks for none. */
export function checkCombinations(syntax: CommandSyntax, isGiven: (name: string) => boolean): void {
  const { conflicts = [], excludes = {}, needs = {} } = syntax;
  const givenOf = (names: string): string[] => splitNames(names).filter(isGiven);
  for (const names of conflicts) {
    const [first, second] = givenOf(names);
    if (second !== undefined) throw dclError('CONFLICT', first?.toUpperCase());
  }
  for (const [names, others] of Object.entries(excludes)) {
    const [other] = givenOf(others);
    if (other !== undefined && givenOf(names).length > 0) throw dclError('CONFLICT', other.toUpperCase());
  }
  for (const [names, needed] of Object.entries(needs)) {
    const [name] = givenOf(names);
    if (name !== undefined && givenOf(needed).length === 0)
      throw badInput(spelled(name), `it goes with ${alternatives(splitNames(needed))}`);
  }
}
