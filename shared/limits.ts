/** Each is far above what real reports need. Past one, the refusal names it. */
export const LIMITS = {
  reportBytes: 50_000_000,
  reportDepth: 100,
  formulaLength: 20_000,
  formulaDepth: 200,
  numberDigits: 5_000,
  textLength: 10_000_000,
  includeDepth: 16,
  matrixCells: 1_000_000,
  imagePixels: 100_000_000,
  imageBytes: 100_000_000,
  markupDepth: 100,
  svgShapes: 200_000,
  chartPoints: 20_000,
  pages: 1_000_000,
} as const;
