import { createRoot } from 'react-dom/client';
import { App } from './shell/app.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/tables.css';
import './styles/quote.css';
import './styles/letter.css';

// A file dropped where nothing takes it would open in place of the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}

createRoot(document.getElementById('root')!).render(<App />);
