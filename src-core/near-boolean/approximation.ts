/**
 * The best approximation of degree k: least squares over all partitions, on a constant and [B ≤ P] for sets
 * of 2 to k items. The normal equations come from Bell numbers, with no enumeration.
 */
import { CholeskyDecomposition, Matrix } from 'ml-matrix'
import { liesInside, partitionsOf, type PartitionFunction } from './lattice'
import { holdSize, itemsIn, mobius, sizeOfSet, type SetFunction } from './set-function'

const MOST_COEFFICIENTS = 1600

export interface Approximation {
  constant: number
  coefficients: { set: number; value: number }[]
  /** The sum of squared errors over all partitions, and the root of their mean. */
  error: number
  rootMeanSquare: number
}

function bellNumbers(n: number): number[] {
  const bell = [1]
  for (let row = [1]; bell.length <= n; bell.push(row[0])) {
    const next = [row[row.length - 1]]
    for (const above of row) next.push(next[next.length - 1] + above)
    row = next
  }
  return bell
}

/** A singleton lies inside a block of every partition, so `{0}` stands for the constant. */
class Basis {
  readonly sets: number[]
  readonly partitionCount: number
  private readonly bell: number[]
  private readonly size: Uint8Array

  constructor(
    private readonly n: number,
    degree: number
  ) {
    if (!Number.isInteger(degree) || degree < 1)
      throw new RangeError('The degree must be a whole number of 1 or more.')
    this.bell = bellNumbers(n)
    this.partitionCount = this.bell[n]
    this.size = new Uint8Array(2 ** n).map((_, set) => sizeOfSet(set))
    const larger = [...this.size.keys()].filter((set) => this.size[set] >= 2 && this.size[set] <= degree)
    const key = (set: number): string => String.fromCharCode(this.size[set], ...itemsIn(set))
    this.sets = [1, ...larger.sort((a, b) => (key(a) < key(b) ? -1 : 1))]
    if (this.sets.length > MOST_COEFFICIENTS)
      throw new RangeError(`This takes at most ${MOST_COEFFICIENTS} coefficients. Lower the degree.`)
  }

  /** In how many partitions both sets lie inside blocks. */
  together(a: number, b: number): number {
    const { n, bell, size } = this
    return a & b ? bell[n - size[a | b] + 1] : bell[n - size[a] - size[b] + 2]
  }

  /** `moments` is Σ_P h(P) [B ≤ P] for each set of the basis. */
  fit(moments: number[], errorOf: (values: number[]) => number): Approximation {
    const normal = new Matrix(this.sets.map((a) => this.sets.map((b) => this.together(a, b))))
    const values = new CholeskyDecomposition(normal).solve(Matrix.columnVector(moments)).to1DArray()
    const error = Math.max(0, errorOf(values))
    const coefficients = this.sets.slice(1).map((set, at) => ({ set, value: values[at + 1] }))
    return {
      constant: values[0],
      coefficients,
      error,
      rootMeanSquare: Math.sqrt(error / this.partitionCount)
    }
  }
}

/** Of the function that gives a partition the sum of its blocks' weights. */
export function approximate(w: SetFunction, degree: number): Approximation {
  holdSize(w.n, 'approximation')
  const basis = new Basis(w.n, degree)
  const mu = mobius(w).values
  const moment = (terms: Float64Array, set: number): number =>
    terms.reduce((sum, term, other) => (term === 0 ? sum : sum + term * basis.together(set, other)), 0)
  return basis.fit(
    basis.sets.map((set) => moment(mu, set)),
    (values) => {
      const residual = mu.slice()
      basis.sets.forEach((set, at) => {
        residual[set] -= values[at]
      })
      return residual.reduce((sum, term, set) => (term === 0 ? sum : sum + term * moment(residual, set)), 0)
    }
  )
}

export function approximatePartitionFunction(h: PartitionFunction, degree: number): Approximation {
  const partitions = partitionsOf(h.n)
  const basis = new Basis(h.n, degree)
  return basis.fit(
    basis.sets.map((set) =>
      partitions.reduce((sum, partition, at) => sum + (liesInside(set, partition) ? h.values[at] : 0), 0)
    ),
    (values) =>
      partitions.reduce(
        (sum, partition, at) =>
          sum +
          basis.sets.reduce(
            (left, set, k) => left - (liesInside(set, partition) ? values[k] : 0),
            h.values[at]
          ) **
            2,
        0
      )
  )
}
