import { useCallback, useMemo, useState } from 'react';
import { call, RequestError, setCredentials } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { Await } from '../controls/notices.js';
import { Boundary } from './boundary.js';
import { Navigation } from './navigation.js';
import { Pages } from './pages.js';
import { useRoute } from './route.js';
import { SessionContext } from './session.js';
import { SignIn } from './sign-in.js';

async function readSession(onEnded: () => void) {
  setCredentials(undefined);
  try {
    const session = await call('GET /v1/session');
    setCredentials({ csrfToken: session.csrfToken, onEnded });
    return session;
  } catch (error) {
    if (error instanceof RequestError && error.status === 401) return null;
    throw error;
  }
}

export function App() {
  const [round, setRound] = useState(0);
  const refresh = useCallback(() => setRound(round + 1), [round]);
  const loaded = useLoad(useCallback(() => readSession(refresh), [refresh]));
  const session = useMemo(() => loaded.value && { ...loaded.value, refresh }, [loaded.value, refresh]);
  const { parts, query } = useRoute();
  return (
    <Await loaded={loaded}>
      {() =>
        session ? (
          <SessionContext value={session}>
            <Navigation />
            <main id="main" tabIndex={-1}>
              <Boundary key={`${parts.join('/')}?${query.revision}`}>
                <Pages />
              </Boundary>
            </main>
          </SessionContext>
        ) : (
          <SignIn onSignedIn={refresh} />
        )
      }
    </Await>
  );
}
