import { Component, type ReactNode } from 'react';
import { Empty } from '../controls/notices.js';

/** Catches a page's error, so that the navigation still works. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <Empty title="Something went wrong on this page">
        Reload the page. Your unsaved quotes are kept. If it happens again, report this error:{' '}
        <code>{error.message}</code>
      </Empty>
    );
  }
}
