import { randomUUID } from 'node:crypto';
import type { DclRun } from '@vms-console/api';
import { type Actor, EMULATOR, type Message, messageLines, Refusal, SYSTEM } from '@vms-console/engine';
import type { HostedCluster } from '../clusters/hosted-cluster.ts';
import { CONSOLE } from '../http/problems.ts';
import { LIMITS } from '../limits.ts';
import type { DclScheduler, Outcome, RunningSession } from './scheduler.ts';

export interface RunRequest {
  commands: string;
  parameters: string[];
  input: string[];
}

interface RunHost {
  scheduler: DclScheduler;
  explain: (error: unknown) => Message[];
  /** Asks for room for more output. */
  claim: (characters: number) => boolean;
}

/** A procedure that a request started. */
export class Run {
  readonly id = randomUUID();
  readonly ended: Promise<void>;
  readonly cluster: string;
  claimed = 0;
  private output = '';
  private status: number | null = null;
  /** Let go of at the end, so that a kept result holds neither a session nor a cluster. */
  private running: RunningSession | undefined;
  private announceEnd: () => void = () => {};

  constructor(
    cluster: HostedCluster,
    readonly actor: Actor,
    { commands, parameters, input }: RunRequest,
    private readonly host: RunHost,
  ) {
    this.cluster = cluster.name;
    this.ended = new Promise((resolve) => {
      this.announceEnd = resolve;
    });
    const procedure = { name: 'SYS$INPUT', text: commands, plain: !/^\uFEFF?[ \t\f]*\$/m.test(commands) };
    this.running = host.scheduler.open(cluster, actor, { procedure, parameters }, (lines, outcome) =>
      this.take(lines, outcome, input),
    );
  }

  view(): DclRun {
    const { id, output, status } = this;
    return { id, finished: status !== null, output, status, success: status === null ? null : status % 2 === 1 };
  }

  stop(messages: Message[] = [SYSTEM.ABORT()]): void {
    if (this.status !== null) return;
    this.running?.close();
    this.output += `${messageLines(messages).join('\n')}\n`;
    this.finish(messages[0]?.status ?? 0);
  }

  private take(lines: string[], outcome: Outcome, input: string[]): boolean {
    const text = lines.length > 0 ? `${lines.join('\n')}\n` : '';
    const kept = text.slice(0, LIMITS.runOutputCharacters - this.claimed);
    if (!this.host.claim(kept.length)) {
      this.stop([CONSOLE.BUSY(`running procedures hold at most ${LIMITS.allRunOutputCharacters} characters in all`)]);
      return true;
    }
    this.claimed += kept.length;
    this.output += kept;
    if (kept.length < text.length) {
      this.output += '\n';
      this.stop([EMULATOR.OUTPUTLIMIT(LIMITS.runOutputCharacters)]);
    } else if (outcome.kind === 'ended') this.finish(outcome.status);
    else if (outcome.kind === 'lost') this.stop();
    else if (outcome.kind === 'failed') this.stop(this.host.explain(outcome.error));
    else if (outcome.kind === 'input') {
      this.running?.session.supply(input.shift());
      this.running?.wake();
    }
    return true;
  }

  private finish(status: number): void {
    this.running = undefined;
    this.status = status >>> 0;
    this.announceEnd();
  }
}

/** The runs that may still be polled, oldest first. */
export class Runs {
  private readonly byId = new Map<string, { run: Run; timer: NodeJS.Timeout }>();
  private readonly finished = new Set<Run>();
  private characters = 0;

  constructor(private readonly scheduler: DclScheduler) {}

  start(cluster: HostedCluster, actor: Actor, request: RunRequest, explain: RunHost['explain']): Run {
    const run = new Run(cluster, actor, request, {
      scheduler: this.scheduler,
      explain,
      claim: (characters) => this.claim(characters),
    });
    const timer = setTimeout(() => this.drop(run), LIMITS.unpolledRunMinutes * 60_000).unref();
    this.byId.set(run.id, { run, timer });
    void run.ended.then(() => {
      if (this.byId.has(run.id)) this.finished.add(run);
      this.dropResultsWhile(() => this.finished.size > LIMITS.runResults);
    });
    return run;
  }

  /** Only the account that started a run sees it. */
  require(id: string, cluster: string, account: string | undefined): Run {
    const kept = this.byId.get(id);
    if (kept?.run.cluster !== cluster || kept.run.actor.account !== account)
      throw new Refusal([CONSOLE.NOTFOUND(`procedure run ${id}`)]);
    kept.timer.refresh();
    return kept.run;
  }

  private claim(characters: number): boolean {
    const isTooMuch = (): boolean => this.characters + characters > LIMITS.allRunOutputCharacters;
    this.dropResultsWhile(isTooMuch);
    if (isTooMuch()) return false;
    this.characters += characters;
    return true;
  }

  private dropResultsWhile(isNeeded: () => boolean): void {
    for (const oldest of this.finished) {
      if (!isNeeded()) return;
      this.drop(oldest);
    }
  }

  private drop(run: Run): void {
    run.stop();
    clearTimeout(this.byId.get(run.id)?.timer);
    this.byId.delete(run.id);
    this.finished.delete(run);
    this.characters -= run.claimed;
  }
}
