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
      <Empty title="This page has failed">
        Reload it: unsaved quotes are kept. If it fails again, report this: <code>{error.message}</code>
      </Empty>
    );
  }
}
