// A closed-loop HTTP client on bare sockets, so that it costs far less than the server that it measures.
import { once } from 'node:events';
import { connect } from 'node:net';

/** Resolves with the status of each answer in turn. */
function statusReader(socket) {
  let waiting;
  let head = '';
  let [status, left] = [0, 0];
  socket.on('error', (error) => waiting.reject(error));
  socket.on('data', (chunk) => {
    if (left > 0) left -= chunk.length;
    else {
      const before = head.length;
      head += chunk.toString('latin1', 0, 1024);
      const end = head.indexOf('\r\n\r\n');
      if (end < 0) return;
      status = Number(head.slice(9, 12));
      left = end + 4 + Number(/content-length: (\d+)/i.exec(head)[1]) - before - chunk.length;
      head = '';
    }
    if (left === 0) waiting.resolve(status);
  });
  return () => new Promise((resolve, reject) => (waiting = { resolve, reject }));
}

/**
 * POSTs `body` to services on this machine for `seconds`, or until `isDone()`. Any answer but `status`
 * is an error. `headers` gives each request's own header lines.
 */
export async function applyLoad(urls, path, body, options) {
  const { seconds, connections = 32, status = 200, headers = () => '', isDone = () => false } = options;
  const text = JSON.stringify(body);
  const fixed = `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(text)}\r\n\r\n${text}`;
  const latencies = [];
  const start = performance.now();

  async function run(_, at) {
    const { port } = new URL(urls[at % urls.length]);
    const socket = connect({ host: '127.0.0.1', port, noDelay: true });
    await once(socket, 'connect');
    const answer = statusReader(socket);
    for (let sent = performance.now(); sent - start < seconds * 1000 && !isDone();) {
      socket.write(`POST ${path} HTTP/1.1\r\nhost: 127.0.0.1:${port}\r\n${headers()}${fixed}`);
      const got = await answer();
      if (got !== status) throw new Error(`POST ${path} gave ${got}, not ${status}.`);
      const now = performance.now();
      latencies.push((now - sent) / 1000);
      sent = now;
    }
    socket.destroy();
  }

  await Promise.all(Array.from({ length: connections }, run));
  return { latencies, perSecond: latencies.length / ((performance.now() - start) / 1000) };
}
