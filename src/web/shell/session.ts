import { createContext, use } from 'react';
import type { Session } from '../../server/api/access.js';
import type { Role } from '../../store/records/user.js';

export const SessionContext = createContext<(Session & { refresh: () => void }) | undefined>(undefined);

export function useSession() {
  const session = use(SessionContext);
  if (!session) throw new Error('Nobody is signed in.');
  const hasRole = (...roles: Role[]) => roles.some((role) => session.user.roles.includes(role));
  // These only hide buttons. The service enforces the roles.
  return { ...session, hasRole, mayQuote: hasRole('underwriter', 'approver') };
}
