// The peer: Fastify parsing a JSON body and sending it back, with no schema, hook or log.
import Fastify from 'fastify';

const app = Fastify().post('/v1/price', async (request) => request.body);
process.send(await app.listen({ host: '127.0.0.1', port: 0 }));
process.on('disconnect', () => process.exit());
