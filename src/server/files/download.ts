import type { FastifyReply } from 'fastify';

/** Has the browser save the answer. A name may hold a user's words; only plain characters reach the header. */
export function saveAs(reply: FastifyReply, name: string): void {
  reply.header('content-disposition', `attachment; filename="${name.replace(/[^\w.-]+/g, '-')}"`);
}
