import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { clusterRoutes } from '@vms-console/api';
import { lazy, type ReactElement } from 'react';
import { Link } from 'react-router';
import { refresh, useList } from '../data/queries.ts';
import { ActionItems } from '../ui/actions.tsx';
import { useDialog } from '../ui/dialog.ts';
import { useConsole } from './console-context.ts';
import { screenPath } from './paths.ts';
import classes from './shell.module.css';

const ClusterDialog = lazy(() => import('./cluster-dialog.tsx'));

export function ClusterMenu(): ReactElement {
  const { cluster, account } = useConsole();
  const { items } = useList(clusterRoutes.list, {});
  const [dialog, openDialog] = useDialog();
  const mustStay =
    account.role !== 'admin' ? 'This needs the admin role.' : items.length === 1 ? 'It is the only one.' : null;
  const ask = (kind: 'fork' | 'delete'): void => openDialog((close) => <ClusterDialog kind={kind} onClose={close} />);
  return (
    <>
      <Menu position="bottom-start" onOpen={() => refresh(clusterRoutes.list)}>
        <Menu.Target>
          <Button
            variant="default"
            miw={84}
            maw={240}
            px={10}
            aria-label={`Cluster ${cluster}`}
            rightSection={<IconChevronDown size={14} aria-hidden />}
          >
            <span className="truncated">
              <span className={classes.roomy}>Cluster </span>
              {cluster}
            </span>
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="70vh" style={{ overflowY: 'auto' }}>
          <ActionItems
            actions={[
              { label: 'Fork this cluster…', run: () => ask('fork') },
              {
                label: 'Delete this cluster…',
                rule: { allowed: !mustStay, reason: mustStay },
                run: () => ask('delete'),
              },
            ]}
          />
          <Menu.Divider />
          <Menu.Label>Clusters and sandboxes</Menu.Label>
          {items.map(({ name }) => (
            <Menu.Item
              key={name}
              component={Link}
              to={screenPath(name, '')}
              aria-current={name === cluster}
              fw={name === cluster ? 600 : undefined}
            >
              {name}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {dialog}
    </>
  );
}
