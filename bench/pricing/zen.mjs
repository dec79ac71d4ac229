// Rating rules as a decision graph for the ZEN rules engine.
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

export function relativityRules() {
  const claims = ['Exposure', rates.frequency * rates.severity, ...tables.map(({ name }) => `r${name}`)].join(
    ' * ',
  );
  const lookUps = tables.map((table) => ({
    inputs: [table.name],
    outputs: [`r${table.name}`],
    rules: table.relativities.map((value, at) => [condition(table, at), value]),
  }));
  return graphOf(lookUps, {
    net: `round((${claims} + ${rates.perPolicy}) / ${1 - rates.expenses} * 100) / 100`,
    technical: `round($.net / ${1 - rates.commission} * 100) / 100`,
    payable: `$.technical + round($.technical * ${rates.tax} * 100) / 100`,
  });
}

/** Each rule of a table has a condition for each input, and then its outputs. */
export function graphOf(decisionTables, formulas) {
  const column = (field) => ({ id: field, name: field, field });
  const lookUps = decisionTables.map(({ inputs, outputs, rules }) =>
    node(outputs[0], 'decisionTableNode', {
      hitPolicy: 'first',
      inputs: inputs.map(column),
      outputs: outputs.map(column),
      rules: rules.map((cells, at) => ({
        _id: String(at),
        ...Object.fromEntries([...inputs, ...outputs].map((id, column) => [id, String(cells[column])])),
      })),
    }),
  );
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

export function zenRater(graph) {
  const decision = new ZenEngine().createDecision(graph);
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
