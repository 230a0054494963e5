import { expect, test } from 'vitest';
import * as engine from '../src/index.ts';
import { demo } from './support.ts';

const AGAIN = '$ SUBMIT/NOPRINTER/NOLOG JOB';

function afterJump(text, seconds) {
  const { state, run, wait } = demo();
  run(engine.submitJob, { files: [{ spec: 'JOB' }], text, log: null });
  wait(seconds);
  const ended = () => state.jobRuns.all().filter(({ name, endedAt }) => name === 'JOB' && endedAt !== null).length;
  return { ended, wait, left: state.jobs.all().filter(({ name }) => name === 'JOB').length };
}

test('a job that resubmits itself at once runs some hundred times in a jump, and goes on in the next', () => {
  const { ended, wait, left } = afterJump(AGAIN, 3600);
  expect([ended(), left]).toEqual([103, 1]);
  wait(3600);
  expect(ended()).toBeGreaterThan(200);
});

test('so does one that submits itself twice', () => {
  expect(afterJump(`${AGAIN}\n${AGAIN}`, 3600).ended()).toBeLessThan(110);
});

test('a job that waits between its runs is not held back', () => {
  expect(afterJump(`${AGAIN}/AFTER="+0:02"`, 4 * 3600).ended()).toBe(120);
});

test('nor are the many jobs that one job submits', () => {
  const text = `$ IF P1 .NES. "" THEN EXIT\n$ N = 0\n$ MORE:\n${AGAIN}/PARAMETERS=CHILD\n$ N = N + 1\n$ IF N .LT. 120 THEN GOTO MORE`;
  const { ended, left } = afterJump(text, 3600);
  expect([ended(), left]).toEqual([121, 0]);
});
