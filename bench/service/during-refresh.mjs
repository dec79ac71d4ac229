// How long a quote takes while the same instance refreshes the example fleet book.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { quantile } from 'simple-statistics';
import { projectRoot } from '../../test/support/environment.js';
import { formOf } from '../../test/support/service-process.js';
import { showRatio, showTime } from '../measure.mjs';
import { ONE_ITEM, withInstances } from './fleet-service.mjs';
import { applyLoad } from './load.mjs';

const LONGEST_SECONDS = 120;

function exampleModels() {
  const models = join(projectRoot, 'models');
  const files = readdirSync(models, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return formOf(Object.fromEntries(paths.map((path) => [relative(models, path), readFileSync(path)])));
}

const describe = ({ latencies }) =>
  `median ${showTime(quantile(latencies, 0.5))}, 99th percentile ${showTime(quantile(latencies, 0.99))}`;

export default () =>
  withInstances({}, async ([service]) => {
    const load = (options) => applyLoad([service.url], '/v1/price', ONE_ITEM, { connections: 1, ...options });
    await load({ seconds: 2 });
    const idle = await load({ seconds: 3 });

    const upload = (await service.send('POST', '/v1/uploads', exampleModels())).body;
    const request = { kind: 'refresh', uploads: [upload.id], model: 'fleet/model.yaml' };
    let job = (await service.send('POST', '/v1/jobs', request)).body;
    const loading = load({ seconds: LONGEST_SECONDS, isDone: () => job.finishedAt !== null });
    for (let polls = 0; job.finishedAt === null && polls < LONGEST_SECONDS * 10; polls++) {
      await sleep(100);
      job = (await service.send('GET', `/v1/jobs/${job.id}`)).body;
    }
    const busy = await loading;
    if (job.status !== 'succeeded')
      throw new Error(`The refresh is ${job.status}: ${JSON.stringify(job.errors)}`);
    const took = (Date.parse(job.finishedAt) - Date.parse(job.createdAt)) / 1000;
    return [
      {
        work: 'Latency of POST /v1/price while a refresh job runs',
        ours: describe(busy),
        peer: `With no job: ${describe(idle)}`,
        ratio: `${showRatio(quantile(busy.latencies, 0.99) / quantile(idle.latencies, 0.99))} at the 99th percentile`,
        target: '',
        note: `One connection. The refresh took ${showTime(took)}, and the slowest answer ${showTime(quantile(busy.latencies, 1))}.`,
      },
    ];
  });
