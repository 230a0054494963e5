import * as engine from '../../src/index.ts';

const each = (table, view) => (state, actor) => state[table].all().map((row) => view(state, row, actor));
const onNodes = (view) => (state) => state.nodes.all().flatMap(({ name }) => view(state, name) ?? []);
const plain = (table, view) => (state) => state[table].all().slice(-20).map(view);
const changedParameters = (state) => state.parameters.all().filter(({ active, current }) => active !== current);

/** Each schema of the contract, with the views that are to match it. */
export const VIEWS = Object.entries({
  clusterStatusSchema: (state) => [engine.clusterStatus(state)],
  nodeViewSchema: each('nodes', engine.nodeView),
  faultViewSchema: plain('faults', engine.faultView),
  eventViewSchema: plain('events', engine.eventView),
  requestViewSchema: plain('requests', engine.requestView),
  thresholdViewSchema: plain('thresholds', engine.thresholdView),
  fastPathViewSchema: onNodes(engine.fastPathView),
  loadViewSchema: onNodes(engine.loadView),
  ioViewSchema: onNodes(engine.ioView),
  uetpViewSchema: onNodes(engine.uetpView),
  lanDeviceViewSchema: onNodes(engine.lanDeviceViews),
  circuitSchema: onNodes(engine.circuitsOf),
  multiplexerViewSchema: onNodes(engine.multiplexerViews),
  errorEntryViewSchema: onNodes(engine.errorEntries),
  parameterViewSchema: (state) =>
    changedParameters(state).map(({ node, name }) => engine.parameterView(state, node, engine.requireParameter(name))),
  processViewSchema: each('processes', engine.processView),
  deviceViewSchema: each('devices', engine.deviceView),
  mediumViewSchema: each('media', engine.mediumView),
  shadowSetViewSchema: each('shadowSets', (state, set, { node }) => engine.shadowSetView(state, set, node)),
  managerViewSchema: (state) => [engine.managerView(state)],
  queueViewSchema: each('queues', engine.queueView),
  jobViewSchema: each('jobs', engine.jobView),
  runViewSchema: each('jobRuns', engine.runView),
  backupViewSchema: each('backups', engine.backupView),
  userViewSchema: each('users', engine.userView),
  identifierViewSchema: each('identifiers', (state, identifier) => engine.identifierView(state, identifier)),
});
