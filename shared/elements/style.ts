import { parseColor } from '../model/color.ts';
import { sidesOf, type Computed, type Sides } from '../model/fields.ts';
import { STYLE_DEFAULTS, type StyleValues } from '../model/style.ts';
import { Typesetting, type Foundry } from '../text/typesetting.ts';

/** Style keys whose formulas have been worked out. */
export type FixedValues = { [Key in keyof StyleValues]?: Exclude<StyleValues[Key], Computed> };

type Complete = { readonly [Key in keyof FixedValues]-?: NonNullable<FixedValues[Key]> };

export interface Style extends Omit<Complete, 'background' | 'border' | 'padding'> {
  readonly background: string | undefined;
  /** In points. */
  readonly border: Sides;
  readonly padding: Sides;
  /** It has a fill, a hatch or a border. */
  readonly isBoxed: boolean;
  /** Made on first use, so that a shape loads no font. */
  readonly type: () => Typesetting;
}

const MIRRORED = { left: 'right', right: 'left', center: 'center', justify: 'justify' } as const;
const mirrored = (sides: Sides): Sides => ({ ...sides, left: sides.right, right: sides.left });

export function resolveStyle(given: FixedValues, foundry: Foundry, isMirrored: boolean): Style {
  const values = { ...STYLE_DEFAULTS, direction: isMirrored ? 'rtl' : 'ltr', ...given } as Complete;
  const [border, padding] = [sidesOf(values.border), sidesOf(values.padding)];
  const background = parseColor(values.background) ?? undefined;
  const borderColor = parseColor(values.borderColor);
  const color = parseColor(values.color);
  let type: Typesetting | undefined;
  return {
    ...values,
    background,
    color: color ?? STYLE_DEFAULTS.color,
    borderColor: borderColor ?? STYLE_DEFAULTS.borderColor,
    opacity: color === null ? 0 : values.opacity,
    align: isMirrored ? MIRRORED[values.align] : values.align,
    border: borderColor === null ? sidesOf(0) : isMirrored ? mirrored(border) : border,
    padding: isMirrored ? mirrored(padding) : padding,
    isBoxed: background !== undefined || values.hatch !== 'none' || Object.values(border).some(Boolean),
    type: () => (type ??= new Typesetting({ ...values, color: color ?? STYLE_DEFAULTS.color }, foundry)),
  };
}
