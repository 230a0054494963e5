import { draftNodes, type NodeDraft } from './draft-nodes.ts';
import { type DeviceDraft, draftStorage } from './draft-storage.ts';
import { type FileFacts, type QueueFacts, type SiteFacts, UNNAMED } from './facts.ts';

/** A cluster description that the engine has not checked yet. */
export interface SiteDraft {
  version: 1;
  systemDisk: string;
  nodes: NodeDraft[];
  devices: DeviceDraft[];
  shadowSets: { name: string; members: string[] }[];
  forms: { name: string }[];
  characteristics: { name: string; number: number }[];
  queues: QueueFacts[];
  files: FileFacts[];
}

const TERMINAL_LINE = /^(TT|TX|LT|TN)[A-Z]\d{1,4}$/;

/** A queue cannot be made without its printer, its forms and its characteristics. */
function supplyQueue(facts: SiteFacts, queue: QueueFacts): void {
  const hosts = queue.autostartOn ?? (queue.node ? [queue.node] : []);
  const { device, kind, name } = queue;
  if (device && !(kind === 'terminal' && TERMINAL_LINE.test(device))) {
    if (!/^[A-Z]{3}\d{1,5}$/.test(device)) {
      let unit = 0;
      while (hosts.some((host) => facts.devices.has(`${host}$LPA${unit}`))) unit++;
      queue.device = `LPA${unit}`;
      facts.assumptions.add(`The queue ${name} prints on ${queue.device}, in place of ${device}.`);
    }
    for (const printer of kind === 'server' ? [] : hosts.map((host) => `${host}$${queue.device}`)) {
      if (!facts.devices.has(printer)) facts.assumptions.add(`There is a printer ${printer}, for the queue ${name}.`);
      facts.device(printer, { class: 'printer' });
    }
  }
  for (const form of [queue.formMounted, queue.defaultForm]) {
    if (!form || form === 'DEFAULT' || facts.forms.has(form)) continue;
    const number = Math.max(0, ...[...facts.forms.values()].map((each) => each.number)) + 1;
    facts.forms.set(form, { name: form, number });
    facts.assumptions.add(`The form ${form} has number ${number} and the default layout.`);
  }
  for (const number of (queue.characteristics ?? []).map(Number)) {
    if (facts.characteristics.has(number)) continue;
    facts.characteristics.set(number, `CHAR_${number}`);
    facts.assumptions.add(`Characteristic ${number} is called CHAR_${number}.`);
  }
}

export function draftDescription(facts: SiteFacts, sites: Readonly<Record<string, number>>): SiteDraft {
  const queues = [...facts.queues.values()];
  const nodes = draftNodes(facts, sites);
  const firstNode = nodes[0]?.name ?? '';
  for (const queue of queues) {
    facts.checkQueueCounts();
    supplyQueue(facts, queue);
  }
  facts.checkQueueCounts();
  const { systemDisk, devices, shadowSets } = draftStorage(facts, nodes, sites);
  const files = facts.files.map((file) => {
    if (file.node !== UNNAMED) return file;
    facts.assumptions.add(`A MODPARAMS.DAT that names no node is that of ${firstNode}.`);
    return { ...file, node: firstNode };
  });
  const places = new Set([...nodes, ...devices].map(({ site }) => site));
  if (places.size === 1) facts.assumptions.add('Everything stands at one site.');
  facts.assumptions.add('SYSTEM is the only user, and the nodes carry no workload.');
  return {
    version: 1,
    systemDisk,
    nodes,
    devices,
    shadowSets,
    forms: [...facts.forms.values()],
    characteristics: [...facts.characteristics].map(([number, name]) => ({ name, number })),
    queues,
    files,
  };
}
