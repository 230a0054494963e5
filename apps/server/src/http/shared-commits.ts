import type { Route } from '@vms-console/api';
import type { HostedCluster } from '../clusters/hosted-cluster.ts';
import type { ClusterRegistry } from '../clusters/registry.ts';
import { isConditional } from './preconditions.ts';
import type { Serve } from './router.ts';

interface Waiting {
  /** Makes the change, and returns the function that answers for it once it is saved. */
  run: (cluster: HostedCluster | undefined) => () => void;
  fail: (error: unknown) => void;
}

/**
 * Changes to one cluster that arrive together share one write to the disk, which is most of what a change costs.
 * Each is still made or refused by itself, and none is answered until all are saved. If that fails, all are undone.
 */
export class SharedCommits {
  private readonly routes = new Set<Route>();
  private readonly waiting = new Map<string, Waiting[]>();

  constructor(private readonly clusters: ClusterRegistry) {}

  /** For routes that answer at once and change nothing but a cluster's state, since only that can be undone. */
  admitting(serve: Serve): Serve {
    return (route, handler) => {
      if (route.method !== 'GET') this.routes.add(route);
      serve(route, handler);
    };
  }

  around(serve: Serve): Serve {
    return (route, handler) => {
      if (!this.routes.has(route)) return serve(route, handler);
      serve(route, (input) => {
        const { cluster } = input.params;
        // A conflict names its author from the change log, which must therefore be up to date.
        const goesAlone = typeof cluster !== 'string' || input.query.dryRun === 'true' || isConditional(input.request);
        return goesAlone ? handler(input) : this.join(cluster, () => handler(input));
      });
    };
  }

  private join<Answer>(name: string, change: () => Answer | Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, fail) => {
      const run: Waiting['run'] = (cluster) => {
        try {
          const answer = cluster ? cluster.state.transact(change) : change();
          return () => resolve(answer);
        } catch (error) {
          return () => fail(error);
        }
      };
      if (this.waiting.get(name)?.push({ run, fail })) return;
      this.waiting.set(name, [{ run, fail }]);
      setImmediate(() => this.commit(name));
    });
  }

  private commit(name: string): void {
    const [changes = [], cluster] = [this.waiting.get(name), this.clusters.find(name)];
    this.waiting.delete(name);
    const runAll = (): (() => void)[] => changes.map(({ run }) => run(cluster));
    try {
      for (const answer of cluster ? cluster.state.transact(runAll) : runAll()) answer();
    } catch (error) {
      for (const { fail } of changes) fail(error);
    }
  }
}
