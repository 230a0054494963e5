import { underCliFacility } from '../messages/catalog.ts';
import { formatMessage, MESSAGE_PARTS } from '../messages/format.ts';
import type { Process } from '../session/process.ts';
import type { Scope } from '../symbols/symbols.ts';
import { booleanText, type Value } from '../symbols/value.ts';
import type { BuiltinLexical } from './definition.ts';

function controlKeys({ settings }: Process, enabled: boolean): string {
  return (['T', 'Y'] as const).filter((key) => settings.control[key] === enabled).join(',');
}

function scopeText({ local, global }: Record<Scope, boolean>): string {
  return `${local ? '' : 'NO'}LOCAL,${global ? '' : 'NO'}GLOBAL`;
}

const ITEMS: Readonly<Record<string, (process: Process) => Value>> = {
  // No account is captive or restricted, and there is no keypad, so these five never vary.
  CAPTIVE: () => 'FALSE',
  DISIMAGE: () => 'FALSE',
  RESTRICTED: () => 'FALSE',
  KEY_STATE: () => 'DEFAULT',
  PROMPT_CONTROL: () => 'TRUE',
  CONTROL: (process) => controlKeys(process, true),
  NOCONTROL: (process) => controlKeys(process, false),
  DEFAULT: ({ host }) => host.defaultDirectory(),
  // A batch job's own procedure is its level 0.
  DEPTH: ({ frames, settings, depth }) => frames.length - (settings.mode === 'BATCH' && depth === 0 ? 2 : 1),
  INTERACTIVE: ({ settings }) => booleanText(settings.mode === 'INTERACTIVE'),
  MAX_DEPTH: () => 32,
  MESSAGE: ({ settings }) =>
    MESSAGE_PARTS.map((part) => `/${settings.messageParts.includes(part) ? '' : 'NO'}${part}`).join(''),
  ON_CONTROL_Y: ({ frame }) => booleanText(frame.handlers.onControlY !== undefined),
  ON_SEVERITY: ({ frame }) => (frame.source && frame.handlers.checking ? frame.handlers.severity : 'NONE'),
  OUTPUT_RATE: () => '',
  PROCEDURE: ({ frame }) => frame.source?.name ?? '',
  PROMPT: ({ settings }) => settings.prompt,
  PROTECTION: ({ host }) => host.defaultProtection(),
  SYMBOL_SCOPE: ({ symbols }) => scopeText(symbols.level.visibility.general),
  VERB_SCOPE: ({ symbols }) => scopeText(symbols.level.visibility.verb),
  VERIFY_IMAGE: ({ settings }) => booleanText(settings.verifyImage),
  VERIFY_PREFIX: ({ settings }) => settings.verifyPrefix,
  VERIFY_PROCEDURE: ({ settings }) => booleanText(settings.verifyProcedure),
};

export const ENVIRONMENT_LEXICALS: readonly BuiltinLexical[] = [
  {
    name: 'F$ENVIRONMENT',
    help: "Reports one of DCL's settings, such as PROCEDURE, DEFAULT or DEPTH: (item)",
    arguments: [1, 1],
    evaluate: (args, process) => args.select(0, ITEMS)(process),
  },
  {
    name: 'F$MESSAGE',
    help: 'Gives the message for a status: (status [, parts])',
    arguments: [1, 2],
    evaluate(args, process): string {
      const parts = args
        .keywords(1, [...MESSAGE_PARTS, 'IDENT'])
        .map((part) => (part === 'IDENT' ? 'IDENTIFICATION' : part));
      const message = underCliFacility(process.messageFor(args.integer(0)));
      if (parts.length === 1 && parts[0] === 'TEXT') return message.text;
      return formatMessage(message, parts.length > 0 ? parts : MESSAGE_PARTS);
    },
  },
  {
    name: 'F$MODE',
    help: 'Says whether the process is INTERACTIVE, BATCH, NETWORK or OTHER: ()',
    arguments: [0, 0],
    evaluate: (_, { settings }) => settings.mode,
  },
  {
    name: 'F$VERIFY',
    help: 'Gives 1 if commands are being echoed, and can change that: ([commands] [, data-lines])',
    arguments: [0, 2],
    evaluate(args, { settings }): number {
      const previous = settings.verifyProcedure ? 1 : 0;
      if (args.has(0)) settings.verifyProcedure = (args.integer(0) & 1) === 1;
      if (args.has(0) || args.has(1)) settings.verifyImage = (args.integer(args.has(1) ? 1 : 0) & 1) === 1;
      return previous;
    },
  },
];
