import { existsSync } from 'node:fs';
import helmet from '@fastify/helmet';
import staticFiles from '@fastify/static';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../core/package-path.js';
import { Refusal } from '../store/refusal.js';
import { openApiDocument } from './openapi.js';

const self = ["'self'"];
const directives = {
  defaultSrc: self,
  // Charts carry their own styles.
  styleSrc: [...self, "'unsafe-inline'"],
  imgSrc: [...self, 'data:', 'blob:'],
  objectSrc: ["'none'"],
  baseUri: self,
  formAction: self,
  frameAncestors: ["'none'"],
};

/** What a browser opens: the workbench at /, and the browsable description of the API at /docs. */
export async function pages(app: FastifyInstance): Promise<void> {
  // Helmet's own referrer policy would make browsers send "Origin: null" to this very service.
  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives },
    referrerPolicy: { policy: 'same-origin' },
    strictTransportSecurity: false,
  });
  await app.register(swagger, { mode: 'static', specification: { document: openApiDocument() as never } });
  await app.register(swaggerUi, { routePrefix: '/docs', theme: { title: 'Ratebook API' } });

  const root = packagePath('dist/web');
  await app.register(staticFiles, { root, serve: false, suppressWarning: true });
  app.get<{ Params: { '*': string } }>('/*', { config: { access: 'public' } }, (request, reply) => {
    const file = request.params['*'] || 'index.html';
    if (file === 'index.html' && !existsSync(root)) {
      throw new Refusal('not-found', 'The workbench has not been built. Run "npm run build".');
    }
    // A built asset has a hash of its content in its name.
    return reply.sendFile(file, file.startsWith('assets/') ? { maxAge: '1y', immutable: true } : {});
  });
}
