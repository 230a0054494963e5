import { LIMITS } from '../limits.ts';
import { badInput, dclError, notEmulated, outOfRange } from '../messages/catalog.ts';
import { parseLongword } from '../symbols/value.ts';
import { upcase } from '../text/case.ts';
import { outsideQuotes } from '../text/quoting.ts';
import { isBlank, Scanner } from '../text/scanner.ts';
import { parseDeltaTime, parseTime } from '../time/parse.ts';
import type { ValueSyntax } from './definition.ts';
import { expandOptions, findOption } from './options.ts';
import type { Entity, ParsedValue } from './parsed-command.ts';

export interface ParseEnvironment {
  now(): number;
  /** The value for &NAME. Without it, as in a utility, an ampersand is plain text. */
  symbolText?(name: string): string;
}

const UIC = /^(?:\[(?:[\w$]+|\*)(?:,(?:[\w$]+|\*))?\]|[\w$]+)$/;
const AMPERSAND = /&[A-Za-z_$][\w$]*/y;
const BRACKETED = /\[[^\]]*\]|<[^>]*>/y;

export function checkListLength(length: number, title: string, { most = LIMITS.listValues }: ValueSyntax): void {
  if (length > most) throw badInput(title, `give at most ${most} values`);
}

function checkNumber(text: string, title: string, { range }: ValueSyntax): void {
  const number = parseLongword(text);
  if (number === undefined) throw dclError('NUMBER', text);
  if (range && (number < range[0] || number > range[1])) throw outOfRange(title, ...range);
}

function validate(text: string, title: string, syntax: ValueSyntax, environment: ParseEnvironment): void {
  const { type } = syntax;
  if (text.length > LIMITS.tokenLength) throw dclError('TKNOVF', text);
  if (type === 'number') checkNumber(text, title, syntax);
  if (type === 'time' && parseTime(text, environment.now()) === undefined) throw dclError('IVATIME', text);
  if (type === 'delta' && parseDeltaTime(text) === undefined) throw dclError('IVDTIME', text);
  if (type === 'uic' && !UIC.test(text)) throw dclError('INVUIC', text);
}

/** Reads the values of parameters, qualifiers and keywords. */
export class ValueReader {
  private readonly scanner: Scanner;
  private readonly environment: ParseEnvironment;

  constructor(scanner: Scanner, environment: ParseEnvironment) {
    this.scanner = scanner;
    this.environment = environment;
  }

  /** One value; undefined if a delimiter comes first. In a parameter, + and = end it too. Messages call it `title`. */
  value(syntax: ValueSyntax, place: 'parameter' | 'option', title = ''): ParsedValue | undefined {
    this.scanner.peek();
    if (syntax.keywords !== undefined) return this.keyword(syntax.keywords);
    const isTime = syntax.type === 'time' || syntax.type === 'delta';
    const value = this.substituted() ?? this.token(syntax, place === 'parameter' && !isTime ? '/,)=+' : '/,)');
    if (value) validate(value.text, title, syntax, this.environment);
    return value;
  }

  /** What follows the name of a qualifier or keyword: nothing, `=value` or `=(value,...)`. */
  assignment(name: string, syntax: ValueSyntax, negated: boolean, title = name): Entity {
    const { scanner } = this;
    const takesValue = syntax.type !== undefined || syntax.keywords !== undefined;
    const afterName = scanner.position;
    if (!(scanner.current === ':' ? scanner.take(':') : scanner.take('='))) {
      scanner.position = afterName;
      if (negated || !takesValue) return { negated, values: [] };
      if (syntax.default === undefined && !syntax.optional) throw dclError('VALREQ', name);
      return { negated, values: this.defaults(syntax) };
    }
    if (!takesValue || negated) throw dclError('NOVALU', `${name}=`);
    const isList = syntax.type !== 'group' && scanner.take('(');
    const values = isList ? this.list(name, syntax, title) : [this.one(name, syntax, title)];
    if (values.length > 1 && !syntax.list) throw dclError('ONEVAL', name);
    return { negated, values };
  }

  defaults(syntax: ValueSyntax): ParsedValue[] {
    if (syntax.default === undefined) return [];
    return new ValueReader(new Scanner(`${syntax.default})`), this.environment).list('', syntax, '');
  }

  private one(name: string, syntax: ValueSyntax, title: string): ParsedValue {
    const value = this.value(syntax, 'option', title);
    if (!value) throw dclError('VALREQ', name);
    return value;
  }

  private list(name: string, syntax: ValueSyntax, title: string): ParsedValue[] {
    const values = [this.one(name, syntax, title)];
    while (this.scanner.take(',')) checkListLength(values.push(this.one(name, syntax, title)), title, syntax);
    if (!this.scanner.take(')')) throw dclError('NOPAREN', this.scanner.rest());
    return values;
  }

  private keyword(keywords: NonNullable<ValueSyntax['keywords']>): ParsedValue | undefined {
    const word = (this.substituted() ?? this.token({}, '/,()=+:'))?.text.toUpperCase();
    if (word === undefined) return undefined;
    const { option, negated } = findOption(word, expandOptions(keywords), 'IVKEYW');
    if (option.support === 'refused') throw notEmulated(option.name);
    return { text: option.name, quoted: false, keyword: this.assignment(word, option, negated, option.name) };
  }

  /** &NAME is one value, in its own case, whatever it holds. */
  private substituted(): ParsedValue | undefined {
    const name = this.environment.symbolText ? this.scanner.match(AMPERSAND).slice(1) : '';
    const text = name === '' ? undefined : this.environment.symbolText?.(name.toUpperCase());
    return text === undefined ? undefined : { text, quoted: true };
  }

  private token({ type }: ValueSyntax, delimiters: string): ParsedValue | undefined {
    const { scanner } = this;
    const start = scanner.position;
    let text = '';
    let quoted = false;
    for (let character = scanner.current; character !== '' && !isBlank(character); character = scanner.current) {
      const isSign = character === '+' && type === 'number' && scanner.position === start;
      if (delimiters.includes(character) && !isSign) break;
      if (character === '"') {
        quoted = true;
        text += scanner.quoted();
      } else if (character === '(') {
        const open = scanner.position;
        if (!scanner.skipGroup()) throw dclError('NOPAREN', scanner.text.slice(open));
        text += outsideQuotes(scanner.text.slice(open, scanner.position), upcase);
      } else if (character === '[' || (character === '<' && type === 'file')) {
        text += this.bracketed(type);
      } else {
        // In a file name, ^ makes the next character ordinary.
        const length = character === '^' && type === 'file' ? 2 : 1;
        text += upcase(scanner.text.slice(scanner.position, scanner.position + length));
        scanner.position += length;
      }
    }
    return scanner.position === start ? undefined : { text, quoted };
  }

  private bracketed(type: ValueSyntax['type']): string {
    const text = this.scanner.match(BRACKETED);
    if (text === '') throw dclError(type === 'uic' ? 'INVUIC' : 'DIRECT', upcase(this.scanner.rest()));
    return upcase(type === 'uic' ? text.replaceAll(' ', '') : text);
  }
}
