import type { Scope } from '../../src-core/auction/terms'

/** Whether a rule says which bidders, lots or bids it is about. */
export function hasScope({ bidders, among, where }: Scope): boolean {
  return (bidders ?? among ?? where) !== undefined
}
