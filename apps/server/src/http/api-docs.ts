import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { API_ROOT, openApiDocument } from '@vms-console/api';
import type { FastifyInstance } from 'fastify';
import { SESSION_COOKIE } from '../auth/guard.ts';

/** The description and its page hold nothing about any cluster, so they need no sign-in. */
export async function registerApiDocs(app: FastifyInstance): Promise<void> {
  // The plugin makes the document when it is first asked for, and keeps it.
  await app.register(swagger, {
    openapi: {},
    hideUntagged: true,
    transformObject: () => openApiDocument(SESSION_COOKIE),
  });
  await app.register(swaggerUi, { routePrefix: `${API_ROOT}/docs`, theme: { title: 'VMS Console API' } });
  app.get(`${API_ROOT}/openapi.json`, async () => app.swagger());
}
