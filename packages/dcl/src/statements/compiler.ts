import { LIMITS } from '../limits.ts';
import { commandText } from '../lines/comments.ts';
import { dclError, dclMessage } from '../messages/catalog.ts';
import type { Process } from '../session/process.ts';
import { Reference } from '../symbols/reference.ts';
import { toText } from '../symbols/value.ts';
import { Scanner, trimBlanks } from '../text/scanner.ts';
import { compileAssignment } from './assignment.ts';
import { compileCommand, type LazyCommand } from './command.ts';
import { compileImageCall } from './image-call.ts';
import { compileProcedureCall } from './procedure-call.ts';
import { deferErrors, NOTHING, type Statement } from './statement.ts';

/** Enough for the variants of the lines in a loop, yet small beside a session's other memory. */
const CACHE_SIZE = 2000;
const CACHE_CHARACTERS = 500_000;
const LABEL = /[\w$]+:(?!=)/y;

/** Remembers what texts compiled to, and starts afresh when full. */
export class Cache<Compiled> {
  private readonly known = new Map<string, Compiled>();
  private readonly compile: (text: string) => Compiled;
  private characters = 0;

  constructor(compile: (text: string) => Compiled) {
    this.compile = compile;
  }

  get(text: string): Compiled {
    let compiled = this.known.get(text);
    if (compiled === undefined) {
      compiled = this.compile(text);
      if (this.known.size >= CACHE_SIZE || this.characters > CACHE_CHARACTERS) {
        this.known.clear();
        this.characters = 0;
      }
      this.characters += text.length;
      this.known.set(text, compiled);
    }
    return compiled;
  }
}

/** Compiles commands whose apostrophes have been substituted. */
export class Compiler {
  private readonly process: Process;
  private readonly commands = new Cache((text) => deferErrors(() => this.compile(text, true)));
  private readonly expanded = new Cache((text) => deferErrors(() => this.compile(text, false)));

  constructor(process: Process) {
    this.process = process;
  }

  statement(text: string): Statement {
    return this.commands.get(text);
  }

  /** A command inside another, as after THEN. It is compiled only if it is reached. */
  inner(text: string): Statement {
    const { process } = this;
    let statement: Statement | undefined;
    return () => {
      if (++process.expansions > LIMITS.expansions) throw dclError('COMPLX');
      statement ??= this.statement(trimBlanks(text).replace(/^\$/, ''));
      return statement();
    };
  }

  private compile(records: string, expandSymbol: boolean): Statement {
    const { process } = this;
    process.charge(records.length * 16);
    const text = new Scanner(commandText(records)).rest();
    if (text.length > LIMITS.lineLength) throw dclError('BUFOVF');
    if (text === '') return NOTHING;
    if (text.startsWith('@')) return compileProcedureCall(text.slice(1), process);
    if (text.startsWith('$') && !expandSymbol) return compileImageCall(text.slice(1), process);
    const assignment = compileAssignment(text, process);
    if (assignment) return assignment;
    const scanner = new Scanner(text);
    const label = scanner.match(LABEL).toUpperCase();
    if (label) return this.labelled(label, this.inner(scanner.rest()));
    const command = compileCommand(text, process);
    if (!expandSymbol) return () => command.run();
    return this.unlessSymbol(scanner.word(), text.slice(scanner.position), command);
  }

  /** The second phase of substitution: a symbol in first place stands for its value, once. */
  private unlessSymbol(word: string, rest: string, command: LazyCommand): Statement {
    const reference = new Reference(this.process.symbols, word, 'verb');
    return () => {
      const variable = reference.find();
      return variable === undefined ? command.run() : this.expanded.get(toText(variable.value) + rest)();
    };
  }

  /** A label that was typed at the terminal, or that appeared only through substitution. */
  private labelled(label: string, command: Statement): Statement {
    const { process } = this;
    return () => {
      const { frame } = process;
      if (!process.script) process.reporter.show([dclMessage('NOLBLS')], label);
      else if (frame.labels.size < LIMITS.symbols) frame.labels.set(label.slice(0, -1), frame.current);
      return command();
    };
  }
}
