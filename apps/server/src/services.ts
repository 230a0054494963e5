import type { ClusterDescription } from '@vms-console/engine';
import { Accounts } from './auth/accounts.ts';
import { SignInLinks } from './auth/sign-in-links.ts';
import type { Stores } from './clusters/hosted-cluster.ts';
import { ClusterRegistry } from './clusters/registry.ts';
import { DclScheduler } from './dcl/scheduler.ts';
import { Origins } from './snapshots/origins.ts';
import { ChangeLog } from './store/change-log.ts';
import { ClusterStore } from './store/cluster-store.ts';
import type { Database } from './store/database.ts';
import { HistoryStore } from './store/history-store.ts';
import { RecordingStore } from './store/recording-store.ts';

/** What the routes work with. */
export interface Services extends Stores {
  accounts: Accounts;
  links: SignInLinks;
  clusters: ClusterRegistry;
  recordings: RecordingStore;
  dcl: DclScheduler;
  /** What the guided demos start from, whatever has become of the cluster "demo". */
  demoDescription: () => ClusterDescription;
}

export function createServices(database: Database, demoDescription: Services['demoDescription']): Services {
  const stores = {
    database,
    clusterStore: new ClusterStore(database),
    histories: new HistoryStore(database),
    changeLog: new ChangeLog(database),
    origins: new Origins(database),
  };
  return {
    ...stores,
    demoDescription,
    accounts: new Accounts(database),
    links: new SignInLinks(),
    dcl: new DclScheduler(),
    clusters: new ClusterRegistry(stores),
    recordings: new RecordingStore(database),
  };
}
