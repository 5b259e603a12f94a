import { Component, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { NotFetchedError } from "./lazy-view.ts";
import { Notice } from "./notice.tsx";

/** Keeps a failing view from taking the rest of the page, and the run, with it. */
export class ErrorBoundary extends Component<{ name: string; children: ReactNode }, { error: Error | null }> {
  override state: { error: Error | null } = { error: null };

  static getDerivedStateFromError(error: unknown): { error: Error } {
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error === null) return this.props.children;
    return (
      <div className="failed-view">
        <Notice severity="error" title={`The ${this.props.name} could not be shown`} action={null}>
          <p>{error.message}</p>
          <p>Reloading closes the open circuit and keeps the saved runs.</p>
          <div className="row remedies">
            {!(error instanceof NotFetchedError) && (
              <Button onClick={() => this.setState({ error: null })}>Try again</Button>
            )}
            <Button onClick={() => location.reload()}>Reload the page</Button>
          </div>
        </Notice>
      </div>
    );
  }
}
