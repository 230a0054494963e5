import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from './format.ts';

interface CutShortProps {
  shown: number;
  total: number;
  isSorted?: boolean;
  onShowMore?: () => void;
}

/** The foot of a list that has more than it shows. */
export function CutShort({ shown, total, isSorted, onShowMore }: CutShortProps): ReactElement {
  return (
    <Group justify="center" gap="sm" p={6} c="dimmed" style={{ borderTop: '1px solid var(--line)' }}>
      The first {formatCount(shown)} of {formatCount(total)} are shown{isSorted && ' and sorted'}.
      {onShowMore ? (
        <Button size="compact-xs" variant="default" onClick={onShowMore}>
          Show more
        </Button>
      ) : (
        ' Filter to find the others.'
      )}
    </Group>
  );
}
