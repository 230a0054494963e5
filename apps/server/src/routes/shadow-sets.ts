import { policyRoutes, shadowSetRoutes as routes } from '@vms-console/api';
import * as engine from '@vms-console/engine';
import { found } from '../http/lookup.ts';
import { page } from '../http/paging.ts';
import type { Input } from '../http/router.ts';
import type { RouteContext } from './context.ts';

export function serveShadowSets({ serve, stateOf, actorOf, perform }: RouteContext): void {
  serve(routes.list, (input) => {
    const [state, { node }] = [stateOf(input), actorOf(input)];
    const [all, { recovering }] = [state.shadowSets.all(), input.query];
    return page(
      recovering ? all.filter(({ copies, merge }) => String(copies.length > 0 || merge !== null) === recovering) : all,
      input.query,
      (set) => [set.name, state.mounts.get(set.name)?.label, ...engine.disksOf(set)].join(' '),
      (set) => engine.shadowSetView(state, set, node),
    );
  });
  const view = (input: Pick<Input<typeof routes.get>, 'params' | 'query' | 'request'>): engine.ShadowSetView => {
    const state = stateOf(input);
    return engine.shadowSetView(state, engine.requireShadowSet(state, input.params.name), actorOf(input).node);
  };
  serve(routes.get, view);
  serve(routes.create, (input) => perform(input, engine.createShadowSet, input.body));
  serve(routes.tune, (input) => {
    const { siteValue: site, ...settings } = input.body;
    return perform(input, engine.tuneShadowSet, { name: input.params.name, site, ...settings });
  });
  serve(routes.merge, (input) => perform(input, engine.demandMerge, { name: input.params.name }));
  serve(routes.abort, (input) => perform(input, engine.abortVirtualUnit, { name: input.params.name }));
  serve(routes.addMember, (input) =>
    perform(input, engine.addShadowMember, { name: input.params.name, ...input.body }),
  );
  serve(routes.getMember, (input) => {
    const { name, device } = input.params;
    return found(
      view(input).members.find((member) => member.device === device),
      `member ${device} of ${name}`,
    );
  });
  serve(routes.tuneMember, (input) => {
    const [{ name, device }, { siteValue: site, ...settings }] = [input.params, input.body];
    return perform(input, engine.tuneShadowMember, { name, device, site, ...settings });
  });
  serve(routes.removeMember, (input) => {
    const { name, device } = input.params;
    return perform(input, engine.removeShadowMember, { name, device, minicopy: input.query.minicopy });
  });
  serve(routes.assignPolicy, (input) =>
    perform(input, engine.assignPolicy, { name: input.params.name, ...input.body }),
  );
  serve(routes.removePolicy, (input) => perform(input, engine.removePolicy, { name: input.params.name }));
  serve(routes.switchMinimerge, (input) =>
    perform(input, engine.switchMinimerge, { name: input.params.name, ...input.body }),
  );
  serve(routes.deleteBitmap, (input) => perform(input, engine.deleteBitmap, { id: input.params.id }));
  serve(routes.evaluate, (input) => perform(input, engine.evaluateRecovery, {}));

  serve(policyRoutes.list, (input) =>
    page(
      engine.namedPolicies(stateOf(input)),
      input.query,
      ({ name }) => name ?? '',
      (policy) => policy,
    ),
  );
  serve(policyRoutes.get, (input) => engine.requireNamedPolicy(stateOf(input), input.params.name));
  serve(policyRoutes.define, (input) => perform(input, engine.definePolicy, input.body));
  serve(policyRoutes.remove, (input) => perform(input, engine.deletePolicy, { name: input.params.name }));
}
