import { Alert } from '@mantine/core';
import type { ReactElement } from 'react';
import { useUrlParam } from './url-state.ts';

/** For an address whose `param` names an object that is not there. It shows nothing if the address names none. */
export function Missing({ kind, param }: { kind: string; param: string }): ReactElement | null {
  const [name, setName] = useUrlParam(param, { replace: true });
  if (!name) return null;
  return (
    <Alert color="yellow" p="xs" role="status" withCloseButton closeButtonLabel="Dismiss" onClose={() => setName(null)}>
      There is no {kind} {name} here.
    </Alert>
  );
}
