import type { FastifyReply } from 'fastify';

/** Tells the browser to save the response. The name may come from a user, so only safe characters are kept. */
export function saveAs(reply: FastifyReply, name: string): void {
  reply.header('content-disposition', `attachment; filename="${name.replace(/[^\w.-]+/g, '-')}"`);
}
