import { Checkbox, Group, NumberInput, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { uetpRoutes } from '@vms-console/api';
import { uetpInput } from '@vms-console/engine/contract';
import type { ReactElement } from 'react';
import { api } from '../../data/api.ts';
import { useApi } from '../../data/queries.ts';
import { useOnNode } from '../../shell/on-node.ts';
import { ActionButton } from '../../ui/actions.tsx';
import { ChangeForm } from '../../ui/change-form.tsx';
import { useDialog } from '../../ui/dialog.ts';
import { plural } from '../../ui/format.ts';
import { Panel } from '../../ui/page.tsx';
import { Status } from '../../ui/status.tsx';
import { TimeLeft } from '../../ui/time-left.tsx';

const PHASES = { DEVICE: 'Devices', LOAD: 'Load', CLUSTER: 'Cluster' };
const TONES = { running: 'working', passed: 'good', failed: 'bad', aborted: 'warning' } as const;

function UetpForm({ onClose }: { onClose: () => void }): ReactElement {
  const { params } = useOnNode();
  const form = useForm({ initialValues: uetpInput.parse({}) });
  return (
    <ChangeForm
      title={`Run UETP on ${params.node}`}
      submitLabel="Run"
      form={form}
      send={(query) => api(uetpRoutes.start, { params, query, body: form.values })}
      onClose={onClose}
    >
      <Checkbox.Group label="Phases" {...form.getInputProps('phases')}>
        <Group mt={4}>
          {Object.entries(PHASES).map(([phase, label]) => (
            <Checkbox key={phase} value={phase} label={label} />
          ))}
        </Group>
      </Checkbox.Group>
      <NumberInput label="Passes" min={1} max={20} allowDecimal={false} {...form.getInputProps('passes')} />
      <NumberInput label="Simulated users" min={1} max={200} allowDecimal={false} {...form.getInputProps('loads')} />
    </ChangeForm>
  );
}

export function Uetp(): ReactElement {
  const { params, rule } = useOnNode();
  const [dialog, open] = useDialog();
  const { run } = useApi(uetpRoutes.get, { params });
  const start = (
    <ActionButton label="Run UETP…" rule={rule} run={() => open((close) => <UetpForm onClose={close} />)} />
  );
  return (
    <Panel
      title={`Tests of ${params.node}`}
      actions={run?.state === 'running' ? <TimeLeft until={run.endsAt} /> : start}
    >
      {run ? (
        <>
          <Status tone={TONES[run.state]}>
            UETP {run.state === 'running' ? 'is running' : run.state}, with {plural(run.errors, 'error')}
          </Status>
          <pre className="screen-text">{run.log.map(({ text }) => text).join('\n')}</pre>
        </>
      ) : (
        <Text c="dimmed">
          UETP, the User Environment Test Package, tries the devices, a load of users and the other nodes. It runs in
          the account SYSTEST, which @SYS$MANAGER:CREATE_SPECIAL_ACCOUNTS creates.
        </Text>
      )}
      {dialog}
    </Panel>
  );
}
