import { Component, type ReactNode } from 'react';
import { Empty } from '../controls/notices.js';

/** A page that fails leaves the navigation standing. */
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
