import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/fault.ts';
import { Button } from '../parts/buttons.tsx';
import { Problems } from '../parts/feedback.tsx';

/** Keeps a defect in one tab from taking the others, and their edits, with it. */
export class Boundary extends Component<{ readonly children: ReactNode }, { readonly failure?: string }> {
  override state: { readonly failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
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
