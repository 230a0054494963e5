import { Text } from '@mantine/core';
import { Fragment, type ReactElement, type ReactNode } from 'react';

/** Labelled values. Those without a value are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactElement {
  return (
    <dl
      style={{
        display: 'grid',
        gridTemplateColumns: 'max-content minmax(0, 1fr)',
        overflowWrap: 'anywhere',
        gap: '5px 16px',
        margin: 0,
      }}
    >
      {Object.entries(facts)
        .filter(([, value]) => value !== null && value !== undefined && value !== false)
        .map(([label, value]) => (
          <Fragment key={label}>
            <Text component="dt" c="dimmed">
              {label}
            </Text>
            <Text component="dd">{value}</Text>
          </Fragment>
        ))}
    </dl>
  );
}
