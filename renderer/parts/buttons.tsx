import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, Tooltip, TooltipTrigger, type ButtonProps } from 'react-aria-components';
import { shortcutText, useAction } from './command.ts';

interface Props extends Omit<ButtonProps, 'className' | 'children'> {
  readonly icon?: LucideIcon;
  /** Classes beyond `button`: primary, plain, large, small. */
  readonly look?: string;
  readonly children?: ReactNode;
}

export function Button({ icon: Icon, look = '', children, ...rest }: Props): ReactNode {
  return (
    <AriaButton className={`button ${look}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </AriaButton>
  );
}

export function IconButton({
  label,
  shortcut,
  look = '',
  ...rest
}: Props & { readonly label: string; readonly shortcut?: string }): ReactNode {
  return (
    <TooltipTrigger delay={500} closeDelay={0}>
      <Button look={`icon ${look}`} aria-label={label} {...rest} />
      <Tooltip className="tooltip" placement="bottom" offset={6}>
        {label}
        {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
      </Tooltip>
    </TooltipTrigger>
  );
}

/** A command's button: its icon alone, or with the given words. */
export function ActionButton({
  id,
  look,
  children,
}: {
  readonly id: string;
  readonly look?: string;
  readonly children?: ReactNode;
}): ReactNode {
  const { label, shortcut, icon, isEnabled, isChecked, run } = useAction(id);
  const shared = { icon, look, isDisabled: !isEnabled, 'aria-pressed': isChecked, onPress: run };
  return children ? (
    <Button {...shared}>{children}</Button>
  ) : (
    <IconButton label={label} shortcut={shortcut} {...shared} />
  );
}

export function Divider(): ReactNode {
  return <span className="divider" />;
}
