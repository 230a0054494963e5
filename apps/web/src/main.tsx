import './browser-setup.ts';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './app.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { App } from './app.tsx';
import { queryClient } from './data/queries.ts';
import { cssVariablesResolver, theme } from './theme.ts';

/** A failed request that a boundary shows on the page is no fault of the console, so it stays out of the browser's log. */
function onCaughtError(error: unknown): void {
  if (
    !queryClient
      .getQueryCache()
      .getAll()
      .some(({ state }) => state.error === error)
  )
    console.error(error);
}

createRoot(document.getElementById('root') ?? document.body, { onCaughtError }).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={cssVariablesResolver} defaultColorScheme="auto">
      <Notifications position="bottom-right" limit={3} containerWidth={460} className="notifications" />
      <QueryClientProvider client={queryClient}>
        <BrowserRouter>
          <App />
        </BrowserRouter>
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
