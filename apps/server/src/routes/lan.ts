import { type LanNodeView, lanRoutes } from '@vms-console/api';
import * as engine from '@vms-console/engine';
import { found } from '../http/lookup.ts';
import type { RouteContext } from './context.ts';
import { type Read, utilityHandlers } from './utilities.ts';

type ChannelEnds = Pick<engine.Channel, 'local' | 'remoteNode' | 'remote'>;

function channelIn(circuits: readonly engine.Circuit[], { local, remoteNode, remote }: ChannelEnds): engine.Channel {
  const channels = circuits.find((circuit) => circuit.remoteNode === remoteNode)?.channels;
  const channel = channels?.find((each) => each.local === local && each.remote === remote);
  return found(channel, `channel from ${local} to ${remote} on ${remoteNode}`);
}

function lanNodeView(entry: engine.LanNode): LanNodeView {
  const { database, name, address = null, file = null, root = null, size = null, bootType = null } = entry;
  return { database, name, address, file, root, size, bootType };
}

const lanNodes: Read<LanNodeView[]> = (state, node) =>
  engine.lanDatabaseSchema.options.flatMap((database) => engine.lanNodesOf(state, node, database)).map(lanNodeView);

export function serveLan(context: RouteContext): void {
  const { serve } = context;
  const { reading, listing, run, running } = utilityHandlers(context);

  serve(
    lanRoutes.circuits,
    listing(engine.circuitsOf, ({ remoteNode }) => remoteNode),
  );
  serve(lanRoutes.getChannel, (input) => channelIn(reading(engine.circuitsOf)(input), input.params));
  serve(lanRoutes.setChannel, (input) => {
    const { local, remoteNode, remote } = channelIn(reading(engine.circuitsOf)(input), input.params);
    const outcome = run(input, engine.setChannel, {
      local,
      remoteNode,
      remote,
      priority: input.body.managementPriority,
    });
    return { ...outcome, result: channelIn(outcome.result, input.params) };
  });
  serve(lanRoutes.trace, reading(engine.traceOf));
  serve(lanRoutes.setTrace, running(engine.setTrace));

  serve(
    lanRoutes.devices,
    listing(engine.lanDeviceViews, ({ name }) => name),
  );
  serve(lanRoutes.getDevice, (input) => {
    const { device } = input.params;
    return found(
      reading(engine.lanDeviceViews)(input).find(({ name }) => name === device),
      `LAN device ${device}`,
    );
  });
  serve(lanRoutes.setDevice, (input) =>
    run(input, engine.setLanDevice, { device: input.params.device, ...input.body }),
  );
  serve(lanRoutes.setBus, (input) => run(input, engine.setBus, { device: input.params.device, ...input.body }));
  serve(lanRoutes.removeDevice, (input) =>
    run(input, engine.removeLanEntry, { kind: 'device', name: input.params.device, database: input.query.database }),
  );

  serve(
    lanRoutes.nodes,
    listing(lanNodes, ({ name }) => name),
  );
  serve(lanRoutes.getNode, (input) => {
    const [{ name }, { database }] = [input.params, input.query];
    const entry = reading(lanNodes)(input).find((each) => each.name === name && each.database === database);
    return found(entry, `node ${name} in the ${database} database`);
  });
  serve(lanRoutes.setNode, (input) => {
    const outcome = run(input, engine.setLanNode, input.body);
    return { ...outcome, result: lanNodeView(outcome.result) };
  });
  serve(lanRoutes.removeNode, (input) =>
    run(input, engine.removeLanEntry, { kind: 'node', name: input.params.name, database: input.query.database }),
  );
  serve(lanRoutes.trigger, running(engine.triggerNode));
  serve(lanRoutes.clearMop, running(engine.clearMopCounters));
}
