import { characteristicRoutes, formRoutes, queueManagerRoutes, queueRoutes } from '@vms-console/api';
import * as engine from '@vms-console/engine';
import { page } from '../http/paging.ts';
import type { RouteContext } from './context.ts';

export function serveQueues({ serve, stateOf, actorOf, perform }: RouteContext): void {
  serve(queueRoutes.list, (input) => {
    const [state, actor] = [stateOf(input), actorOf({ ...input, query: {} })];
    const { kind } = input.query;
    const queues = kind ? state.queues.group('kind', kind) : state.queues.all();
    return page(
      queues,
      input.query,
      ({ name, description }) => `${name} ${description}`,
      (queue) => engine.queueView(state, queue, actor),
    );
  });
  serve(queueRoutes.get, (input) =>
    engine.queueView(stateOf(input), engine.requireQueue(stateOf(input), input.params.name), actorOf(input)),
  );
  serve(queueRoutes.create, (input) => perform(input, engine.createQueue, input.body));
  serve(queueRoutes.change, (input) => perform(input, engine.changeQueue, { name: input.params.name, ...input.body }));
  serve(queueRoutes.delete, (input) => perform(input, engine.deleteQueue, { name: input.params.name }));
  serve(queueRoutes.start, (input) => perform(input, engine.startQueue, { name: input.params.name }));
  serve(queueRoutes.pause, (input) => perform(input, engine.pauseQueue, { name: input.params.name }));
  serve(queueRoutes.stop, (input) => perform(input, engine.stopQueue, { name: input.params.name, ...input.body }));
  serve(queueRoutes.merge, (input) => perform(input, engine.mergeQueue, { name: input.params.name, ...input.body }));
  serve(queueRoutes.assign, (input) => perform(input, engine.assignQueue, { name: input.params.name, ...input.body }));

  serve(queueManagerRoutes.get, (input) => engine.managerView(stateOf(input)));
  serve(queueManagerRoutes.start, (input) => perform(input, engine.startQueueManager, input.body));
  serve(queueManagerRoutes.stop, (input) => perform(input, engine.stopQueueManager, {}));
  serve(queueManagerRoutes.autostart, (input) => perform(input, engine.setAutostart, input.body));

  serve(formRoutes.list, (input) =>
    page(
      stateOf(input).forms.all(),
      input.query,
      ({ name, stock }) => `${name} ${stock}`,
      (form) => form,
    ),
  );
  serve(formRoutes.get, (input) => engine.requireForm(stateOf(input), input.params.name));
  serve(formRoutes.define, (input) => perform(input, engine.defineForm, input.body));
  serve(formRoutes.delete, (input) => perform(input, engine.deleteForm, { name: input.params.name }));

  serve(characteristicRoutes.list, (input) =>
    page(
      stateOf(input).characteristics.all(),
      input.query,
      ({ name }) => name,
      (row) => row,
    ),
  );
  serve(characteristicRoutes.get, (input) => engine.requireCharacteristic(stateOf(input), input.params.name));
  serve(characteristicRoutes.define, (input) => perform(input, engine.defineCharacteristic, input.body));
  serve(characteristicRoutes.delete, (input) =>
    perform(input, engine.deleteCharacteristic, { name: input.params.name }),
  );
}
