import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { builtCommand } from './command.js';

/** Runs the built `serve` on a free loopback port, and resolves once it listens. */
export async function spawnService(args, { stderr = 'pipe', ...options } = {}) {
  const child = spawn(process.execPath, [builtCommand, 'serve', '--port', '0', '--json', ...args], {
    ...options,
    stdio: ['ignore', 'pipe', stderr],
  });
  const closed = once(child, 'close');
  let [output, log] = ['', ''];
  child.stderr?.on('data', (text) => (log += text));
  const started = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => (output += text).endsWith('\n}\n') && resolve(JSON.parse(output)));
    closed.then(([status]) => reject(new Error(`serve exited with ${status}: ${log}`)), reject);
  });
  return {
    ...started,
    pid: child.pid,
    log: () => log,
    async send(method, path, body, headers = {}) {
      const isJson = body !== undefined && !(body instanceof FormData);
      const response = await fetch(started.url + path, {
        method,
        headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
        body: isJson ? JSON.stringify(body) : body,
      });
      return { status: response.status, headers: response.headers, body: await response.json() };
    },
    /** Resolves with its exit status. */
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await closed)[0];
    },
  };
}

/** A multipart body of `files`: name to text, bytes or a JSON value. */
export function formOf(files) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) {
    const raw = typeof content === 'string' || content instanceof Uint8Array;
    form.append('files', new Blob([raw ? content : JSON.stringify(content)]), name);
  }
  return form;
}
