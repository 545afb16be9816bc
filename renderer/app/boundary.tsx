import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/fault.ts';
import { Button } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';

interface Props {
  readonly children: ReactNode;
  /** Closes a dialog, which has no place of its own to show the failure in. */
  readonly onFailure?: (error: unknown) => void;
}

/** Keeps a defect in one tab or dialog from taking the others, and their edits, with it. */
export class Boundary extends Component<Props, { readonly failure?: string }> {
  override state: { readonly failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidCatch(error: unknown): void {
    if (!this.props.onFailure) return;
    this.props.onFailure(error);
    this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    if (this.props.onFailure) return null;
    return (
      <div className="empty">
        <Problems
          problems={[
            {
              message: `This tab could not be shown: ${this.state.failure}.`,
              cure: 'Your edits are kept, and Save and Undo still work.',
            },
          ]}
        />
        <Button onPress={() => this.setState({ failure: undefined })}>Try again</Button>
      </div>
    );
  }
}
