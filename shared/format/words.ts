const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = ['', ' thousand', ' million', ' billion', ' trillion', ' quadrillion'];
const IRREGULAR: Readonly<Record<string, string>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

/** Groups of three digits, the lowest first. */
export function thousandsOf(value: number): number[] {
  return value < 1000 ? [value] : [value % 1000, ...thousandsOf(Math.floor(value / 1000))];
}

function belowThousand(value: number): string {
  if (value < 20) return SMALL[value]!;
  if (value < 100) return TENS[Math.floor(value / 10) - 2] + (value % 10 ? `-${SMALL[value % 10]}` : '');
  return `${SMALL[Math.floor(value / 100)]} hundred${value % 100 ? ` ${belowThousand(value % 100)}` : ''}`;
}

export function englishWords(value: number): string {
  return (
    thousandsOf(value)
      .flatMap((group, at) => (group ? belowThousand(group) + SCALES[at] : []))
      .reverse()
      .join(' ') || 'zero'
  );
}

export function englishOrdinalWords(value: number): string {
  return englishWords(value).replace(/[a-z]+$/, (word) => IRREGULAR[word] ?? `${word.replace(/y$/, 'ie')}th`);
}

export function ordinalSuffix(value: number): string {
  const size = Math.abs(value);
  return size % 100 >= 11 && size % 100 <= 13 ? 'th' : (['th', 'st', 'nd', 'rd'][size % 10] ?? 'th');
}
