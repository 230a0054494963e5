import { Group } from '@mantine/core';
import { errorLogRoutes } from '@vms-console/api';
import type { ErrorEntryView } from '@vms-console/engine/contract';
import type { ReactElement } from 'react';
import { useList } from '../../data/queries.ts';
import { useOnNode } from '../../shell/on-node.ts';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { FilterInput } from '../../ui/filter-input.tsx';
import { formatTime, plural } from '../../ui/format.ts';
import { Panel } from '../../ui/page.tsx';
import { Status } from '../../ui/status.tsx';
import { useUrlParam } from '../../ui/url-state.ts';

const KINDS = {
  device: { label: 'Device error', tone: 'warning' },
  bugcheck: { label: 'Crash', tone: 'bad' },
  control: { label: 'Control', tone: 'quiet' },
} as const;

const COLUMNS: Column<ErrorEntryView>[] = [
  { header: 'Entry', width: 70, numeric: true, value: ({ entry }) => entry },
  { header: 'Time', width: 180, value: ({ time }) => time, cell: ({ time }) => formatTime(time) },
  {
    header: 'Type',
    width: 140,
    value: ({ kind }) => kind,
    cell: ({ kind }) => <Status tone={KINDS[kind].tone}>{KINDS[kind].label}</Status>,
  },
  { header: 'Device', width: 150, value: ({ device }) => device },
  { header: 'What happened', value: ({ text }) => text },
];

export function ErrorLog(): ReactElement {
  const { params } = useOnNode();
  const [q] = useUrlParam('q');
  const { items, total } = useList(errorLogRoutes.entries, { params, query: { q } });
  const counts = useList(errorLogRoutes.counts, { params }).items.filter(({ count }) => count > 0);
  return (
    <>
      <Panel title="Error counts">
        <Group>
          {counts.length === 0 && <Status tone="good">No device has had an error.</Status>}
          {counts.map(({ device, count }) => (
            <Status key={device} tone="warning">
              {device}: {plural(count, 'error')}
            </Status>
          ))}
        </Group>
      </Panel>
      <Panel flush title={`Error log of ${params.node}`} actions={<FilterInput param="q" label="Filter entries" />}>
        <DataTable
          label="Error log"
          rows={items}
          total={total}
          columns={COLUMNS}
          keyOf={({ entry }) => String(entry)}
          empty={q ? 'No entry matches.' : 'Nothing is logged yet. Device errors and crashes appear here.'}
        />
      </Panel>
    </>
  );
}
