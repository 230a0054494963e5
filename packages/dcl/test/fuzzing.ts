import { runInThisContext } from 'node:vm';
import fc from 'fast-check';

/** FUZZ=50 makes each run fifty times as long, and FUZZ_SEED=n tries other cases. */
export const FUZZ = Number(process.env.FUZZ ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 84);

/** Hundreds of times what a case needs, so that only a hang or a runaway pattern gets there. */
const MOST_CPU_SECONDS = 3;
const GIVE_UP_MS = 30_000;

/** Runs `work`, and fails if it hangs. A timer could not stop a loop or a regular expression, but a script's limit can. */
export function withoutHanging(work) {
  const start = process.cpuUsage();
  globalThis.fuzzedWork = work;
  const result = runInThisContext('fuzzedWork()', { timeout: GIVE_UP_MS });
  const seconds = process.cpuUsage(start).user / 1e6;
  if (seconds > MOST_CPU_SECONDS) throw new Error(`The case took ${seconds.toFixed(1)} s of CPU.`);
  return result;
}

const brief = (value) =>
  JSON.stringify(value, (_, each) => (each instanceof Uint8Array ? Buffer.from(each).toString('latin1') : each))
    .replace(/(.{1,40}?)\1{20,}/gs, (run, unit) => `«${unit}»×${run.length / unit.length}`)
    .slice(0, 4000);

/** Gives `read` many inputs. It must return, or throw one of `refusals` with a message; both must happen if it has any. */
export function fuzz(inputs, runs, read, ...refusals) {
  const seen = { accepted: 0, refused: 0 };
  const attempt = (input) => {
    try {
      read(input);
      seen.accepted++;
    } catch (error) {
      if (!refusals.some((kind) => error instanceof kind) || /call stack|\[object |^$/.test(error.message)) throw error;
      seen.refused++;
    }
  };
  const property = fc.property(inputs, (input) => withoutHanging(() => attempt(input)));
  const run = fc.check(property, { seed: SEED, numRuns: Math.ceil(runs * FUZZ), endOnFailure: true });
  if (run.failed) throw new Error(`Seed ${SEED} found ${brief(run.counterexample[0])}`, { cause: run.errorInstance });
  if (seen.accepted === 0 || (refusals.length > 0 && seen.refused === 0))
    throw new Error(`The inputs are one-sided: ${JSON.stringify(seen)}`);
}

// biome-ignore format: a word list
const AWKWARD = [
  ...'"\'(),=:;/\\+-*%&@!$#[]<>{}|.^ \t\n\r\f\0\x1b\x9b\xa0\xff', '\r\n', '\ud800', '\ufeff', 'ß', '…', '__proto__', 'constructor',
  '0', '-1', '255', '65536', '2147483647', '2147483648', '99999999999999999999', '1e999', '%XFFFFFFFF', 'NaN', 'null', '""',
];
const TOKEN = /[\w$]+|[^\w$]/gs;

/** Each takes the tokens, a place among them, a few tokens from anywhere in the seeds, and an awkward word. */
const EDITS = [
  (tokens, at, { length }) => tokens.toSpliced(at, length),
  (tokens, at) => tokens.slice(0, at),
  (tokens, at, piece) => tokens.toSpliced(at, 0, ...piece),
  (tokens, at, piece) => tokens.toSpliced(at, 1, piece[0]),
  (tokens, at, _, word) => tokens.toSpliced(at, 0, word),
  (tokens, at, _, word) => tokens.toSpliced(at, 1, word),
  (tokens, at, _, word) => {
    const number = tokens.findIndex((token, index) => index >= at && /^\d/.test(token));
    return number < 0 ? tokens : tokens.with(number, word);
  },
];

/** Valid texts with a few edits. One in five also has a short stretch repeated to `longest`, which finds what nests or backtracks. */
export function mutations(seeds, longest) {
  const all = seeds.map((seed) => seed.match(TOKEN) ?? []);
  const pool = all.flat();
  const place = fc.noBias(fc.nat());
  const edit = fc.tuple(fc.constantFrom(...EDITS), place, place, fc.nat(5), fc.constantFrom(...AWKWARD));
  const pump = fc.tuple(place, fc.constantFrom(1, 1, 2, 3, 5, 12, 40), fc.constantFrom(1, 1, 20));
  return fc
    .tuple(fc.constantFrom(...all), fc.array(edit, { maxLength: 3 }), fc.noBias(fc.nat(4)), pump)
    .map(([seed, edits, chance, [where, count, share]]) => {
      let tokens = seed;
      for (const [change, at, from, length, word] of edits) {
        const start = from % pool.length;
        tokens = change(tokens, at % (tokens.length + 1), pool.slice(start, start + length + 1), word);
      }
      if (chance > 0 || tokens.length === 0) return tokens.join('');
      const at = where % tokens.length;
      const unit = tokens.slice(at, at + count).join('');
      return tokens.toSpliced(at, 0, unit.repeat(longest / share / unit.length)).join('');
    });
}

export const latin1 = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
