/** Modelled: has its effect. Recorded: validated, stored and shown only. Refused: answers NOTEMULATED. */
export type Support = 'modelled' | 'recorded' | 'refused';

/**
 * - `string`: upper case unless quoted
 * - `file`: a string whose brackets must close
 * - `time`: absolute or combination; `delta`: a duration
 * - `uic`: `[group,member]`, `[name]` or an identifier
 * - `group`: text in parentheses, taken whole, such as an access control list
 * - `rest`: the remainder of the line as typed; for a last parameter
 */
export type ValueType = 'string' | 'number' | 'file' | 'time' | 'delta' | 'uic' | 'group' | 'rest';

/**
 * Qualifiers or keywords by name. `[NO]LOG` may be negated. A string is the help of one that takes no value.
 */
export type Options = Readonly<Record<string, string | OptionSyntax>>;

export interface ValueSyntax {
  readonly type?: ValueType;
  /** Makes the value a keyword. The short form is names between blanks: `'ALL [NO]ERROR'`. */
  readonly keywords?: string | Options;
  readonly list?: boolean;
  /** The most values that a list takes, where fewer than any list may have. */
  readonly most?: number;
  /** The least and the greatest number, for one that no operation checks. */
  readonly range?: readonly [least: number, greatest: number];
  /** The parameter, or the qualifier's value, may be left out. */
  readonly optional?: boolean;
  /** The value of a qualifier given without one, or of an omitted parameter. */
  readonly default?: string;
}

/** Takes a value if it has a type or keywords. */
export interface OptionSyntax extends ValueSyntax {
  readonly help: string;
  readonly support?: Support;
  /** 'positional': after a parameter value it applies to that value alone. 'local': it may stand only there. */
  readonly placement?: 'positional' | 'local';
}

export interface ParameterSyntax extends ValueSyntax {
  /** In lower case, which keeps it apart from qualifiers in the parsed command. */
  readonly name: string;
  /** `Queue` asks `_Queue: `. The default is the name, capitalised. */
  readonly prompt?: string;
  readonly help?: string;
  /** A qualifier, such as ALL, that makes this parameter optional. */
  readonly unless?: string;
}

export interface CommandSyntax {
  /** A verb, then keywords, then qualifiers that switch the syntax: `SHOW QUEUE`, `STOP/QUEUE/NEXT`. */
  readonly name: string;
  readonly help: string;
  readonly support?: Support;
  /** For a last keyword that takes a value, as in SET PROMPT="> ". It is read back under that keyword's name. */
  readonly value?: ValueSyntax;
  readonly parameters?: readonly ParameterSyntax[];
  readonly qualifiers?: Options;
  /** Real qualifiers that are not emulated, between blanks. */
  readonly refused?: string;
  /** Each string names qualifiers or parameters of which at most one may be given. */
  readonly conflicts?: readonly string[];
  /** None of the names in a key may be given with any of those in its value: `{ REMOVE: 'ENTER TRUNCATE' }`. */
  readonly excludes?: Readonly<Record<string, string>>;
  /** Each of the names in a key takes effect only with one of those in its value: `{ URGENT: 'ALL USERNAME' }`. */
  readonly needs?: Readonly<Record<string, string>>;
  /** Adds /[NO]OUTPUT[=file], which redirects what the command writes. A string is the default file name. */
  readonly output?: true | string;
  /** This definition serves only when nothing follows the name, and another may serve the other cases. */
  readonly bare?: boolean;
}
