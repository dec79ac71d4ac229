import { useGet } from '../../api/use-load.js';
import { Select } from '../../controls/inputs.js';
import { Await } from '../../controls/notices.js';

export interface Assignee {
  owner: string;
  team?: string;
}

export function AssigneeFields({
  value,
  onChange,
}: {
  value: Assignee;
  onChange: (value: Assignee) => void;
}) {
  const owners = useGet('GET /v1/owners');
  return (
    <Await loaded={owners}>
      {({ items }) => {
        const teamsOf = (owner: string) => items.find(({ name }) => name === owner)?.teams ?? [];
        const teamFor = (owner: string) =>
          teamsOf(owner).find((team) => team === value.team) ?? teamsOf(owner).at(0);
        return (
          <div className="fields halves">
            <Select
              label="Owner"
              choices={items.map(({ name }) => name)}
              value={value.owner}
              onChange={(owner) => onChange({ owner, team: teamFor(owner) })}
            />
            {teamsOf(value.owner).length > 0 && (
              <Select
                label="Team"
                choices={teamsOf(value.owner)}
                value={value.team ?? ''}
                onChange={(team) => onChange({ ...value, team })}
              />
            )}
          </div>
        );
      }}
    </Await>
  );
}
