import { Component, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { Notice } from "./notice.tsx";

/** Keeps a failing view from taking the rest of the page, and the run, with it. */
export class ErrorBoundary extends Component<{ name: string; children: ReactNode }, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    const retry = <Button onClick={() => this.setState({ message: null })}>Try again</Button>;
    return (
      <div className="failed-view">
        <Notice severity="error" title={`The ${this.props.name} could not be shown`} action={retry}>
          <p>{this.state.message}</p>
        </Notice>
      </div>
    );
  }
}
