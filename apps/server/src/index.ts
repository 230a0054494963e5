export { type RunningServer, type ServerOptions, startServer } from './server.ts';
export { backUp, restore } from './store/backup.ts';
export { StartupError } from './store/failures.ts';
