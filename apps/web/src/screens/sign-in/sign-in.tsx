import { Button, Center, Group, Paper, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { authRoutes } from '@vms-console/api';
import { type ReactElement, useEffect, useState } from 'react';
import { Navigate, useLocation } from 'react-router';
import { api } from '../../data/api.ts';
import { ProblemAlert } from '../../ui/problem.tsx';

type Credentials = { username: string; password: string } | { code: string };

/** A link works once, so its code is taken out of the address as it is read. */
function takeLinkCode(): string {
  const code = location.pathname === '/sign-in' ? location.hash.slice(1) : '';
  if (code) history.replaceState(null, '', '/sign-in');
  return code;
}

export function SignIn({ signedIn, expired }: { signedIn: boolean; expired: boolean }): ReactElement {
  useDocumentTitle('Sign in · VMS Console');
  const { hash } = useLocation();
  const [username, setUsername] = useState('');
  const [password, setPassword] = useState('');
  const { mutate, error, isPending, isSuccess } = useMutation({
    mutationFn: (body: Credentials) =>
      'code' in body ? api(authRoutes.redeemLink, { body }) : api(authRoutes.login, { body }),
    // A fresh page holds nothing that an earlier account loaded.
    onSuccess: () => (location.pathname === '/sign-in' ? location.replace('/') : location.reload()),
  });
  useEffect(() => {
    const code = hash && takeLinkCode();
    if (code) mutate({ code });
  }, [hash, mutate]);

  if (signedIn && (!hash || error)) return <Navigate to="/" replace />;
  return (
    <Center component="main" mih="90vh">
      <Paper
        component="form"
        p="xl"
        w={400}
        onSubmit={(event) => {
          event.preventDefault();
          mutate({ username, password });
        }}
      >
        <Stack>
          <Group gap="xs">
            <img src="/favicon.svg" alt="" width={28} height={28} />
            <Title order={1}>VMS Console</Title>
          </Group>
          <Text c="dimmed">
            {expired
              ? 'Your session has ended. Sign in again to go on where you were.'
              : 'Sign in to manage an emulated OpenVMS cluster, or open the link that the server printed as it started.'}
          </Text>
          <TextInput
            label="Username"
            autoComplete="username"
            autoFocus
            value={username}
            onChange={(event) => setUsername(event.currentTarget.value)}
          />
          <TextInput
            label="Password"
            type="password"
            autoComplete="current-password"
            value={password}
            onChange={(event) => setPassword(event.currentTarget.value)}
          />
          {error && <ProblemAlert error={error} />}
          <Button type="submit" size="sm" loading={isPending || isSuccess}>
            Sign in
          </Button>
        </Stack>
      </Paper>
    </Center>
  );
}
