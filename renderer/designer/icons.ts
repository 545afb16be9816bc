import {
  Binary,
  Box,
  Calendar,
  Circle,
  Clock,
  File,
  FileInput,
  Frame,
  Grid3x3,
  Hash,
  Layers,
  Minus,
  RectangleHorizontal,
  Rows3,
  Square,
  SquareCheck,
  ToggleLeft,
  Type,
  type LucideIcon,
} from 'lucide-react';

const ICONS: Readonly<Record<string, LucideIcon>> = {
  text: Type,
  line: Minus,
  rectangle: Square,
  ellipse: Circle,
  checkBox: SquareCheck,
  frame: Frame,
  band: RectangleHorizontal,
  list: Rows3,
  matrix: Grid3x3,
  include: FileInput,
  group: Layers,
  section: File,
  number: Hash,
  date: Calendar,
  datetime: Calendar,
  time: Clock,
  boolean: ToggleLeft,
  bytes: Binary,
};

/** For a kind of element or block, or the type of a column. */
export function iconOf(kind: string): LucideIcon {
  return ICONS[kind] ?? Box;
}
