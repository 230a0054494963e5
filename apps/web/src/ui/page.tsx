import { Box, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement, ReactNode } from 'react';

interface HeadedProps {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, intro, actions, children }: HeadedProps & { intro: string }): ReactElement {
  useDocumentTitle(`${title} · VMS Console`);
  return (
    <Stack gap="sm">
      <div>
        <Group justify="space-between" gap="xs" mih={32}>
          <Title order={1}>{title}</Title>
          <Group gap="xs">{actions}</Group>
        </Group>
        <Text c="dimmed">{intro}</Text>
      </div>
      {children}
    </Stack>
  );
}

/** A titled box. With `flush`, the contents reach its edges, as a table should. */
export function Panel({ title, actions, flush = false, children }: HeadedProps & { flush?: boolean }): ReactElement {
  return (
    <Paper component="section" aria-label={title} miw={0}>
      <Group justify="space-between" px="sm" py={6} mih={43} gap="xs" style={{ borderBottom: '1px solid var(--line)' }}>
        <Title order={2} style={{ overflowWrap: 'anywhere' }}>
          {title}
        </Title>
        <Group gap="xs">{actions}</Group>
      </Group>
      <Box p={flush ? 0 : 'sm'}>{children}</Box>
    </Paper>
  );
}
