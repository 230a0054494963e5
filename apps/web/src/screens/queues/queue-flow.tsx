import { Group, Text, UnstyledButton } from '@mantine/core';
import type { QueueView } from '@vms-console/engine/contract';
import type { ReactElement } from 'react';
import { formatCount } from '../../ui/format.ts';
import { Panel } from '../../ui/page.tsx';
import { useUrlParam } from '../../ui/url-state.ts';
import { QueueStatus } from './queue-status.tsx';
import classes from './queues.module.css';

/** More than this is a wall of boxes, and the table says the same. */
const MOST_FEEDERS = 2;
const MOST_TARGETS = 4;

function Card({ queue }: { queue: QueueView }): ReactElement {
  const [picked, pick] = useUrlParam('queue');
  const { name, kind, family, node, jobs, jobLimit } = queue;
  return (
    <UnstyledButton
      className={classes.card}
      title={`Show the jobs of ${name}`}
      aria-pressed={picked === name}
      onClick={() => pick(picked === name ? null : name)}
    >
      <Text span fw={600} truncate>
        {name}
      </Text>
      <QueueStatus queue={queue} />
      <Text span c="dimmed" fz={12}>
        {kind === family ? `on ${node ?? 'no node'}` : kind}
      </Text>
      <Text span c="dimmed" fz={12} ta="right">
        {kind === family ? `${jobs.executing} of ${jobLimit} running` : `${jobs.total} waiting`}
      </Text>
    </UnstyledButton>
  );
}

/** Each generic or logical queue, with arrows to the queues that it feeds. */
export function QueueFlow({ queues }: { queues: readonly QueueView[] }): ReactElement | null {
  const [picked] = useUrlParam('queue');
  const all = queues.filter(({ feeds }) => feeds.length > 0);
  const concerns = ({ name, feeds }: QueueView): number => Number(name === picked || feeds.includes(picked));
  const feeders = all.length > MOST_FEEDERS ? all.toSorted((a, b) => concerns(b) - concerns(a)).slice(0, 1) : all;
  if (feeders.length === 0) return null;
  const byName = new Map(queues.map((queue) => [queue.name, queue]));
  return (
    <Panel
      title="Where jobs go"
      actions={
        all.length > feeders.length && (
          <Text c="dimmed">
            One of the {formatCount(all.length)} queues that feed others. Pick one below to draw it.
          </Text>
        )
      }
    >
      <Group gap="xl" style={{ overflowX: 'auto' }}>
        {feeders.map((feeder) => (
          <div key={feeder.name} className={classes.flow}>
            <Card queue={feeder} />
            <span className={classes.stem} />
            <ol className={classes.targets} aria-label={`Queues that ${feeder.name} feeds`}>
              {feeder.feeds
                .slice(0, MOST_TARGETS)
                .flatMap((name) => byName.get(name) ?? [])
                .map((target) => (
                  <li key={target.name}>
                    <Card queue={target} />
                  </li>
                ))}
              {feeder.feeds.length > MOST_TARGETS && (
                <li>
                  <Text c="dimmed" px="xs">
                    and {feeder.feeds.length - MOST_TARGETS} more
                  </Text>
                </li>
              )}
            </ol>
          </div>
        ))}
      </Group>
    </Panel>
  );
}
