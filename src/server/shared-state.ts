import { groupBy } from '../core/group-by.js';
import { unrevokedTokens, type Credential } from '../store/access/credentials.js';
import { listUsers } from '../store/access/users.js';
import { listActivePublications } from '../store/books/publications.js';
import { readGeneration } from '../store/database.js';
import type { Publication } from '../store/records/book.js';
import { ALL_TEAMS, type User } from '../store/records/user.js';
import type { Database } from '../store/tables.js';
import { restOfTurn } from './next-turn.js';

/** The users, books and credentials that every request needs. `generation` goes up when any of them changes. */
export interface Shared {
  generation: number;
  users: Map<string, User>;
  /** Every team that a user has. With none, everyone sees all business. */
  teams: string[];
  /** By book, the publications that have not been rolled back, in order of precedence. */
  publications: Map<string, Publication[]>;
  /** By hash, every token and the sessions seen so far. A revocation starts a new generation, and so a new map. */
  credentials: Map<string, Credential>;
}

async function load(db: Database, generation: number): Promise<Shared> {
  const users = new Map((await listUsers(db)).map((user) => [user.name, user]));
  const publications = groupBy(await listActivePublications(db), ({ name }) => name);
  const credentials = new Map((await unrevokedTokens(db)).map((token) => [token.hash, token]));
  const teams = [...new Set([...users.values()].flatMap((user) => user.teams))].filter(
    (team) => team !== ALL_TEAMS,
  );
  return { generation, users, teams: teams.sort(), publications, credentials };
}

/** One instance's copy. Asking the database for one counter tells whether it is up to date. */
export class SharedState {
  last: Shared;
  readonly #db: Database;
  #checkedAt = -Infinity;
  #changedAt = 0;
  #check?: { at: number; result: Promise<Shared> };
  #nextCheck?: Promise<Shared>;

  private constructor(db: Database, first: Shared) {
    this.#db = db;
    this.last = first;
  }

  static async open(db: Database): Promise<SharedState> {
    return new SharedState(db, await load(db, await readGeneration(db)));
  }

  /** It holds every change made here, and every change made elsewhere more than `maxAge` ms ago. */
  read(maxAge = 0): Shared | Promise<Shared> {
    const oldest = Math.max(performance.now() - maxAge, this.#changedAt);
    if (this.#checkedAt > oldest) return this.last;
    if (this.#check && this.#check.at > oldest) return this.#check.result;
    // One check serves all the requests that arrive before it starts.
    return (this.#nextCheck ??= restOfTurn().then(() => {
      this.#nextCheck = undefined;
      const start = performance.now();
      this.#check = { at: start, result: this.#refresh(start) };
      return this.#check.result;
    }));
  }

  /** This instance may have changed something. */
  expire(): void {
    this.#changedAt = performance.now();
  }

  async #refresh(at: number): Promise<Shared> {
    const generation = await readGeneration(this.#db);
    const shared = generation === this.last.generation ? this.last : await load(this.#db, generation);
    if (at > this.#checkedAt) [this.last, this.#checkedAt] = [shared, at];
    return shared;
  }
}
