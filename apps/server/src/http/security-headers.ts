import { API_ROOT } from '@vms-console/api';
import type { FastifyInstance } from 'fastify';
import helmet from 'helmet';

/** The console is often served over plain HTTP on loopback; forcing TLS is left to a proxy. */
const forPages = helmet({
  strictTransportSecurity: false,
  contentSecurityPolicy: {
    directives: { upgradeInsecureRequests: null, styleSrc: ["'self'", "'unsafe-inline'"], fontSrc: ["'self'"] },
  },
});

/** Data needs few of a page's headers, and each one adds to the cost of every read. */
const FOR_DATA = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none';frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
};

const [DATA_PREFIX, DOCS_PREFIX] = [`${API_ROOT}/`, `${API_ROOT}/docs`];

export function addSecurityHeaders(app: FastifyInstance): void {
  app.addHook('onRequest', ({ url, raw }, reply, done) => {
    if (!url.startsWith(DATA_PREFIX) || url.startsWith(DOCS_PREFIX)) return forPages(raw, reply.raw, () => done());
    reply.headers(FOR_DATA);
    done();
  });
}
