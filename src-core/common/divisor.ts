/** The greatest one, of two whole numbers of either sign. 0 if both are. */
export function commonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonDivisor(b, a % b)
}
