import { call } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { Faults } from '../controls/notices.js';
import { href, useRoute } from './route.js';
import { useSession } from './session.js';

export function Navigation() {
  const { user, local, hasRole, mayQuote, refresh } = useSession();
  const [place = 'work'] = useRoute().parts;
  const leaving = useAction();
  async function signOut() {
    await call('DELETE /v1/session');
    // The next to sign in here may not be allowed this page.
    history.replaceState(null, '', href([]));
    refresh();
  }
  const link = (to: string, words: string, isHere = place === to) => (
    <a href={href([to])} aria-current={isHere ? 'page' : undefined}>
      {words}
    </a>
  );
  return (
    <header className="masthead">
      <button type="button" className="skip" onClick={() => document.getElementById('main')?.focus()}>
        Skip to the page
      </button>
      <strong>Ratebook</strong>
      <nav aria-label="Main">
        {mayQuote && link('work', 'My work')}
        {link('submissions', 'Submissions')}
        {mayQuote && link('new', 'New quote', place === 'drafts')}
        {link('quotes', 'Quotes')}
        {hasRole('approver') && link('queue', 'Approvals')}
        {link('portfolio', 'Portfolio')}
        {link('monitor', 'Monitor')}
        {link('books', 'Books')}
        {hasRole('actuary', 'approver', 'administrator') && link('jobs', 'Modelling')}
        {hasRole('administrator') && link('users', 'Users')}
        {hasRole('administrator', 'approver') && link('audit', 'Audit')}
      </nav>
      <nav aria-label="You" className="last">
        <a href="/docs" target="_blank">
          API
        </a>
        {link('account', local ? 'Local user' : user.name)}
        {!local && (
          <button type="button" onClick={() => leaving.run(signOut)}>
            Sign out
          </button>
        )}
      </nav>
      {leaving.faults && (
        <div className="popover">
          <Faults faults={leaving.faults} />
        </div>
      )}
    </header>
  );
}
