import { expect, test } from 'vitest';
import { language } from './sample-language.ts';
import { evaluate, failure, hostWith, run } from './transcript.ts';

test.each([
  ['procedures', '$ @SELF', '%STKOVF'],
  ['subroutines', '$ CALL S\n$ S: SUBROUTINE\n$ CALL S\n$ ENDSUBROUTINE', '%STKOVF'],
  ['GOSUBs', '$ G: GOSUB G', '%GOSUBMAX'],
  ['subprocesses', '$ S == "SPAWN/NOLOG S"\n$ S', '%EXQUOTA'],
  ['PIPEs', '$ P = "PIPE P"\n$ P', '%COMPLX'],
  ['a symbol that names itself', '$ A = "IF 1 THEN A"\n$ A', '%COMPLX'],
  ['parentheses', `$ X = ${'('.repeat(3000)}1`, '%COMPLX'],
  ['operands', `$ X = 1${'+1'.repeat(3000)}`, '%COMPLX'],
  ['nested substitutions', `$ X = ${"'F$STRING(".repeat(700)}`, '%EXPSYN'],
  ['a string', '$ X = "a"\n$ ON WARNING THEN EXIT\n$ L: X = X + X\n$ GOTO L', '%BUFOVF'],
  ['a line', `$ X = "${'a'.repeat(9000)}"`, '%BUFOVF'],
  ['a value', `$ SHOW QUEUE ${'A'.repeat(5000)}`, '%TKNOVF'],
  ['a name', `$ ${'A'.repeat(256)} = 1`, '%SYMLNG'],
  ['symbols', "$ ON WARNING THEN EXIT\n$ I = 0\n$ L: I = I + 1\n$ S'I' = 1\n$ GOTO L", '%SYMOVF'],
  [
    'the space that symbols take',
    `$ ON WARNING THEN EXIT\n$ I = 0\n$ L: I = I + 1\n$ S'I' = F$FAO("!8000*x")\n$ IF I .LT. 600 THEN GOTO L`,
    '%SYMOVF',
  ],
  ['an overlay', '$ X[2000000000,5] := a', '%INVRANGE'],
  ['a width', '$ X = F$FAO("!2000000000*x")', '%BUFOVF'],
  ['a repeat count', '$ X = F$FAO("!8000(8000UL)")', '%BUFOVF'],
])('there is a limit to %s', (_, text, error) => {
  expect(failure(run(text, { files: { 'SELF.COM': '$ @SELF' } }).screen)).toBe(error);
});

test('a long value that is replaced gives its space back', () => {
  const text = '$ I = 0\n$ L: I = I + 1\n$ S = F$FAO("!8000*x")\n$ IF I .LT. 600 THEN GOTO L';
  expect(run(text).screen).toEqual([]);
});

test('a pattern full of stars is matched without backtracking', () => {
  expect(evaluate(`F$MATCH_WILD(F$FAO("!8000*a"), "${'*a'.repeat(100)}b")`)).toBe('FALSE');
});

test.each(['$ L: GOTO L', '$ PIPE @LOOP', '$ SPAWN @LOOP'])('%s gives up each slice', (text) => {
  const session = language.start(hostWith({ 'LOOP.COM': '$ L: GOTO L' }), { procedure: { name: 'T', text } });
  expect([session.run(100), session.run(100)]).toEqual([{ kind: 'running' }, { kind: 'running' }]);
});
