import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '../core/errors.js';

/** From the terminal, unseen and twice, or else the first line of standard input. Never from an argument. */
export async function readPassword(): Promise<string> {
  const terminal = process.stdin.isTTY;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: unseen, terminal });
  const lines = reader[Symbol.asyncIterator]();
  const ask = async (prompt: string) => {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (line.done) throw new InputError('No password was given. Type it, or pipe it to standard input.');
    return line.value;
  };
  try {
    const password = await ask('Password: ');
    if (terminal && (await ask('Again: ')) !== password) throw new InputError('The two passwords differ.');
    return password;
  } finally {
    reader.close();
  }
}
