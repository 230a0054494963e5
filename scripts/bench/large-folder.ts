// Makes a data folder whose cluster "demo" is the large one.
import { startServer } from '@vms-console/server';
import { largeDescription } from './large-cluster.ts';

const [dataFolder] = process.argv.slice(2);
if (!dataFolder) throw new Error('Name the data folder to make.');
const server = await startServer({
  port: 0,
  host: '127.0.0.1',
  dataFolder,
  buildFirstCluster: (build) => build(largeDescription()),
  demoDescription: largeDescription,
  firstPassword: process.env.VMS_CONSOLE_PASSWORD,
});
await server.close();
