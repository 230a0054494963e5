import { Box, Button, Center, Group, Loader, Stack } from '@mantine/core';
import { ApiError } from '@vms-console/api';
import { Component, type ReactElement, type ReactNode, Suspense } from 'react';
import { queryClient } from '../data/queries.ts';
import { Page } from './page.tsx';
import { ProblemAlert } from './problem.tsx';

interface BoundaryProps {
  /** The heading of a failure that takes the place of a whole screen. */
  title?: string;
  /** It is outside the shell, so a failure is all that the window has. */
  standsAlone?: boolean;
  /** It shows no loader, for what may well turn out to be nothing. */
  quiet?: boolean;
  /** A failure is tried again whenever this changes. */
  retryOn?: unknown;
  children: ReactNode;
}

interface BoundaryState {
  error: unknown;
}

/** A browser remembers that a script failed to load, so only a fresh page gets it. */
const isMissingScript = (error: unknown): boolean =>
  error instanceof Error && /dynamically imported module|module script|preload CSS/.test(error.message);

const MISSING_SCRIPT = new Error('This part of the console could not be loaded from the server.');

function Failure({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactElement {
  return (
    <Stack gap="sm" maw={640} mb="sm">
      <ProblemAlert error={isMissingScript(error) ? MISSING_SCRIPT : error} />
      <Group gap="xs">
        <Button onClick={isMissingScript(error) ? () => location.reload() : onRetry}>Try again</Button>
        {error instanceof ApiError && error.problem.status === 404 && (
          <Button variant="default" component="a" href="/">
            Go to the overview
          </Button>
        )}
      </Group>
    </Stack>
  );
}

/** Shows a loader while its children wait for data, and the cause if they fail. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = { error: null };

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { error };
  }

  override componentDidUpdate({ retryOn }: BoundaryProps, { error }: BoundaryState): void {
    if (error && this.state.error && retryOn !== this.props.retryOn) this.retry();
  }

  private readonly retry = (): void => {
    queryClient.removeQueries({ predicate: ({ state }) => state.status === 'error' && state.data === undefined });
    this.setState({ error: null });
  };

  override render(): ReactNode {
    const { title, standsAlone, quiet, children } = this.props;
    if (this.state.error) {
      const failure = <Failure error={this.state.error} onRetry={this.retry} />;
      if (!title) return failure;
      const page = (
        <Page title={title} intro="This page could not be shown.">
          {failure}
        </Page>
      );
      return standsAlone ? (
        <Box component="main" maw={640} mx="auto" p="xl">
          {page}
        </Box>
      ) : (
        page
      );
    }
    const loader = (
      <Center p="xl">
        <Loader size="sm" />
      </Center>
    );
    return <Suspense fallback={!quiet && loader}>{children}</Suspense>;
  }
}
