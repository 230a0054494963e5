import { dclError, notEmulated } from '../messages/catalog.ts';

import { Scanner, trimBlanks } from '../text/scanner.ts';
import { checkCombinations } from './combinations.ts';
import type { CommandSyntax, ParameterSyntax } from './definition.ts';
import { findOption, qualifiersOf } from './options.ts';
import { type Entity, ParsedCommand, type ParsedValue } from './parsed-command.ts';
import { MissingParameter, type Resolution } from './resolve.ts';
import { checkListLength, type ParseEnvironment, ValueReader } from './values.ts';

/** The definition that serves a resolved line, unless it is refused or lacks a keyword. */
export function definitionFor<D extends CommandSyntax>({ node, leading, rest }: Resolution<D>): D {
  const definition = (trimBlanks(leading + rest) === '' ? node.bareDefinition : undefined) ?? node.definition;
  if (!definition && node.keywords.size > 0) throw new MissingParameter('what');
  if (!definition || definition.support === 'refused') throw notEmulated(node.name);
  return definition;
}

class CommandParser {
  private readonly syntax: CommandSyntax;
  private readonly switches: readonly string[];
  private readonly environment: ParseEnvironment;
  private readonly entities = new Map<string, Entity>();

  constructor(syntax: CommandSyntax, switches: readonly string[], environment: ParseEnvironment) {
    this.syntax = syntax;
    this.switches = switches;
    this.environment = environment;
  }

  parse(leading: string, rest: string): ParsedCommand {
    const { syntax } = this;
    this.qualifiers(new Scanner(leading));
    const scanner = new Scanner(rest);
    const reader = new ValueReader(scanner, this.environment);
    if (syntax.value) {
      const keyword = syntax.name.replace(/\/.*/, '').replace(/.* /, '');
      this.entities.set(keyword, reader.assignment(keyword, syntax.value, false));
    }
    this.qualifiers(scanner);
    const omitted: ParameterSyntax[] = [];
    for (const parameter of syntax.parameters ?? []) {
      if (scanner.peek() === '') omitted.push(parameter);
      else this.entities.set(parameter.name, { negated: false, values: this.parameter(parameter, scanner, reader) });
    }
    if (scanner.peek() !== '') {
      const extra = reader.value({}, 'parameter');
      throw extra ? dclError('MAXPARM', extra.text) : dclError('PARMDEL', scanner.current);
    }
    checkCombinations(syntax, (name) => this.entities.get(name)?.negated === false);
    for (const parameter of omitted) {
      if (this.entities.get(parameter.unless ?? '')?.negated === false) continue;
      const values = reader.defaults(parameter);
      if (values.length > 0) this.entities.set(parameter.name, { negated: false, values });
      else if (!parameter.optional) throw new MissingParameter(parameter.prompt ?? parameter.name);
    }
    return new ParsedCommand(this.entities, () => this.environment.now());
  }

  private parameter(syntax: ParameterSyntax, scanner: Scanner, reader: ValueReader): ParsedValue[] {
    if (syntax.type === 'rest') {
      const text = trimBlanks(scanner.rest());
      scanner.position = scanner.text.length;
      return [{ text, quoted: false }];
    }
    const values: ParsedValue[] = [];
    for (let separator = ''; ; scanner.position++) {
      const value = reader.value(syntax, 'parameter', syntax.name);
      if (!value && scanner.current === '') throw new MissingParameter(syntax.prompt ?? syntax.name);
      if (!value) throw dclError('PARMDEL', scanner.current);
      value.concatenated = separator === '+';
      checkListLength(values.push(value), syntax.name, syntax);
      // An expression that follows may begin with a sign.
      const adjacent = scanner.current;
      this.qualifiers(scanner, value);
      separator = scanner.peek();
      if (separator !== ',' && !(separator === '+' && (syntax.list || adjacent === '+'))) return values;
      if (!syntax.list) throw dclError(separator === ',' ? 'NOLIST' : 'NOCCAT', value.text + separator);
    }
  }

  private qualifiers(scanner: Scanner, after?: ParsedValue): void {
    const qualifiers = qualifiersOf(this.syntax);
    while (scanner.take('/')) {
      const word = scanner.word();
      if (word === '') throw dclError('NOKEYW');
      if (qualifiers.size + this.switches.length === 0) throw dclError('NOQUAL', word);
      const { option, negated } = findOption(word, qualifiers, 'IVQUAL', this.switches);
      if (option.support === 'refused') throw notEmulated(`${this.syntax.name}/${negated ? 'NO' : ''}${option.name}`);
      if (option.placement === 'local' && !after) throw dclError('IVQLOC', word);
      const entity = new ValueReader(scanner, this.environment).assignment(word, option, negated, `/${option.name}`);
      if (after && option.placement) after.qualifiers = (after.qualifiers ?? new Map()).set(option.name, entity);
      else this.entities.set(option.name, { ...entity, earlier: this.entities.get(option.name) });
    }
  }
}

export function parseCommand(
  syntax: CommandSyntax,
  { node, leading, rest }: Resolution<CommandSyntax>,
  environment: ParseEnvironment,
): ParsedCommand {
  return new CommandParser(syntax, [...node.switches.keys()], environment).parse(leading, rest);
}
