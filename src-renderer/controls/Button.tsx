import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import './buttons.css';
import { Tooltip } from './Tooltip.tsx';

interface ButtonProps extends ComponentProps<'button'> {
  isPrimary?: boolean;
}

export function Button({ isPrimary, ...props }: ButtonProps): ReactNode {
  return <button type="button" className={isPrimary ? 'button primary' : 'button'} {...props} />;
}

export interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  shortcut?: string;
  size?: 'small' | 'normal' | 'large';
}

const ICON_PIXELS = { small: 13, normal: 15, large: 17 };

export function IconButton({
  icon: Icon,
  label,
  shortcut,
  size = 'normal',
  className = '',
  ...props
}: IconButtonProps): ReactNode {
  return (
    <Tooltip text={label} shortcut={shortcut}>
      <button type="button" className={`icon-button ${size} ${className}`} aria-label={label} {...props}>
        <Icon size={ICON_PIXELS[size]} />
      </button>
    </Tooltip>
  );
}
