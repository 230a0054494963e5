import { authRoutes, clockRoutes, LIVE_PATH, liveMessageSchema, urlOf } from '@vms-console/api';
import { useEffect, useState } from 'react';
import { refreshTopics } from './paced-refresh.ts';
import { apiQuery, queryClient, refresh } from './queries.ts';

const RECONNECT_MS = 1000;

/** Keeps the cluster's queries fresh. Returns false while the server is out of reach. */
export function useLiveFeed(cluster: string): boolean {
  const [connected, setConnected] = useState(true);

  useEffect(() => {
    let socket: WebSocket;
    let retry: number | undefined;
    const connect = (): void => {
      socket = new WebSocket(location.origin.replace(/^http/, 'ws') + urlOf(LIVE_PATH, { params: { cluster } }));
      socket.onopen = () => {
        setConnected(true);
        // Anything may have changed while nobody was listening.
        void queryClient.invalidateQueries();
      };
      socket.onmessage = ({ data }: MessageEvent<string>) => {
        const { clock, topics } = liveMessageSchema.parse(JSON.parse(data));
        queryClient.setQueryData(apiQuery(clockRoutes.get, { params: { cluster } }).queryKey, clock);
        refreshTopics(topics.filter((topic) => topic !== 'clock'));
      };
      socket.onclose = () => {
        setConnected(false);
        void refresh(authRoutes.session);
        retry = window.setTimeout(connect, RECONNECT_MS);
      };
    };
    connect();
    return () => {
      window.clearTimeout(retry);
      socket.onclose = null;
      socket.close();
    };
  }, [cluster]);

  return connected;
}
