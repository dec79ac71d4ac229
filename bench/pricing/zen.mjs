// The same tariff as a decision graph for the ZEN rules engine.
import { ZenEngine } from '@gorules/zen-engine';
import { rates, tables } from './tariff.mjs';

/** Evaluations under way at once; it runs them on its own threads. */
const IN_FLIGHT = 256;

function condition({ edges, levels }, at) {
  if (!edges) return JSON.stringify(levels[at]);
  return at < edges.length ? `< ${edges[at]}` : '';
}

const node = (id, type, content = {}) => ({ id, name: id, type, position: { x: 0, y: 0 }, content });
const edge = (sourceId, targetId) => ({ id: `${sourceId}-${targetId}`, sourceId, targetId, type: 'edge' });

function graph() {
  const lookUps = tables.map((table) =>
    node(table.name, 'decisionTableNode', {
      hitPolicy: 'first',
      inputs: [{ id: 'in', name: 'in', field: table.name }],
      outputs: [{ id: 'out', name: 'out', field: `r${table.name}` }],
      rules: table.relativities.map((value, at) => ({
        _id: String(at),
        in: condition(table, at),
        out: String(value),
      })),
    }),
  );
  const claims = ['Exposure', rates.frequency * rates.severity, ...tables.map(({ name }) => `r${name}`)].join(
    ' * ',
  );
  const formulas = {
    net: `round((${claims} + ${rates.perPolicy}) / ${1 - rates.expenses} * 100) / 100`,
    technical: `round($.net / ${1 - rates.commission} * 100) / 100`,
    payable: `$.technical + round($.technical * ${rates.tax} * 100) / 100`,
  };
  const expressions = Object.entries(formulas).map(([key, value]) => ({ id: key, key, value }));
  return {
    nodes: [
      node('in', 'inputNode'),
      ...lookUps,
      node('premium', 'expressionNode', { expressions }),
      node('out', 'outputNode'),
    ],
    edges: [
      ...lookUps.flatMap(({ id }) => [edge('in', id), edge(id, 'premium')]),
      edge('in', 'premium'),
      edge('premium', 'out'),
    ],
  };
}

export function zenRater() {
  const decision = new ZenEngine().createDecision(graph());
  return async (policies) => {
    const payable = [];
    let next = 0;
    async function work() {
      while (next < policies.length) {
        const at = next++;
        payable[at] = (await decision.evaluate(policies[at])).result.payable;
      }
    }
    await Promise.all(Array.from({ length: IN_FLIGHT }, work));
    return payable;
  };
}
