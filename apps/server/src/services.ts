import type { ClusterDescription } from '@vms-console/engine';
import { Accounts } from './auth/accounts.ts';
import { SignInLinks } from './auth/sign-in-links.ts';
import type { Stores } from './clusters/hosted-cluster.ts';
import { ClusterRegistry } from './clusters/registry.ts';
import { DclScheduler } from './dcl/scheduler.ts';
import { Sockets } from './http/sockets.ts';
import { LongTasks } from './long-tasks.ts';
import { Origins } from './snapshots/origins.ts';
import { ChangeLog } from './store/change-log.ts';
import { ClusterStore } from './store/cluster-store.ts';
import type { Database } from './store/database.ts';
import { DamageError, messageOf, StorageError } from './store/failures.ts';
import { HistoryStore } from './store/history-store.ts';
import { RecordingStore } from './store/recording-store.ts';

/** What the routes work with. */
export interface Services extends Stores {
  accounts: Accounts;
  links: SignInLinks;
  clusters: ClusterRegistry;
  recordings: RecordingStore;
  dcl: DclScheduler;
  tasks: LongTasks;
  sockets: Sockets;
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
    tasks: new LongTasks(),
    sockets: new Sockets(),
    clusters: new ClusterRegistry(stores),
    recordings: new RecordingStore(database),
  };
}

/** In one transaction, so that clearing up after a crash writes nothing unless all that is stored can be loaded. */
export function loadServices(database: Database, demoDescription: Services['demoDescription']): Services {
  try {
    return database.write(() => {
      const services = createServices(database, demoDescription);
      services.accounts.list();
      return services;
    });
  } catch (error) {
    if (error instanceof StorageError || error instanceof DamageError) throw error;
    throw new DamageError(database.file, messageOf(error));
  }
}
