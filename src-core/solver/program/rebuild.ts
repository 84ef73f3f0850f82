/**
 * Ruin and recreate, under annealing. A move forces one set in, evicts whatever then breaks a capacity or
 * an upper limit, and refills the freed items by merit. Less shortfall always wins, so the search first
 * finds a choice that obeys the lower limits and then improves it.
 */
import { descending } from '../../common/order'
import { indicesWhere } from '../../common/indices'
import { indexed, type Packing, type Problem } from '../../sets/family'
import type { Random } from '../../common/random'
import type { Steps } from '../../common/steps'
import { Choice } from './choice'
import { marksOf } from '../../common/indices'
import { BANNED, REQUIRED, type Program } from './program'

/** Of the sets on a freed item, at most this many are tried. */
const MOST_CANDIDATES = 200

export class Rebuilder {
  private readonly choice: Choice
  private readonly problem: Problem
  private readonly byMerit: Int32Array
  /** The spread of merits: the size of the noise that varies the order of refilling. */
  private readonly noise: number
  private readonly log: number[] = []
  private readonly seen: Int32Array
  private readonly key: Float64Array
  private move = 0
  private work = 0
  /** Follows the low end of the losses that moves make, and sets the temperature. */
  private loss: number
  private allowed: Uint8Array = new Uint8Array()
  private open: Int32Array = new Int32Array()

  constructor(
    private readonly program: Program,
    private readonly merit: Float64Array,
    private readonly random: Random
  ) {
    this.choice = new Choice(program)
    this.problem = indexed(program)
    this.byMerit = descending(merit)
    const at = (share: number): number => merit[this.byMerit[Math.floor(share * merit.length)]] ?? 0
    this.noise = (at(0.1) - at(0.5)) / 2
    this.loss = Math.max(1, this.noise)
    this.seen = new Int32Array(merit.length)
    this.key = new Float64Array(merit.length)
    for (const s of indicesWhere(merit.length, (one) => program.state[one] === REQUIRED))
      this.choice.toggle(s)
  }

  /** The best choice without shortfall that a run from `start` meets, using only `owners` if given. */
  *run(
    start: Packing,
    budget: number,
    heat: number,
    owners?: ReadonlySet<number>
  ): Steps<Packing | undefined> {
    const { choice, program, random } = this
    const { state, owner } = program
    this.allowed = state.map((one, s) => Number(one !== BANNED && (!owners || owners.has(owner[s]))))
    this.open = this.byMerit.filter((s) => this.allowed[s] === 1 && state[s] !== REQUIRED)
    const wanted = marksOf(state.length, start)
    for (const s of choice.sets())
      if (state[s] !== REQUIRED && !(wanted[s] && this.allowed[s])) choice.toggle(s)
    for (const s of start) if (!choice.isChosen[s] && this.allowed[s] && choice.fits(s)) choice.toggle(s)
    for (const s of this.open) this.addIfUseful(s)
    yield 60 * state.length

    const best = choice.isChosen.slice()
    let bestValue = choice.shortfall === 0 ? choice.value : -Infinity
    let copyAfter = 0
    for (let done = 0; done < budget && this.open.length > 0;) {
      const temperature = heat * 0.1 ** (done / budget)
      for (this.work = 0; this.work < 100_000; this.work += 150) {
        const { value, shortfall } = choice
        this.kick()
        const change = choice.value - value
        if (change < 0) this.loss *= -change < this.loss ? 0.98 : 1.002
        const stands =
          choice.shortfall === shortfall
            ? change >= temperature * this.loss * random.logarithm()
            : choice.shortfall < shortfall || (shortfall > 0 && random.next() < 0.02)
        if (!stands) for (const s of this.log.reverse()) choice.toggle(s)
        else if (choice.shortfall === 0 && choice.value > bestValue && done + this.work >= copyAfter) {
          bestValue = choice.value
          best.set(choice.isChosen)
          copyAfter = done + this.work + best.length / 8
        }
      }
      done += this.work
      yield this.work
    }
    return bestValue > -Infinity ? indicesWhere(best.length, (s) => best[s] === 1) : undefined
  }

  private kick(): void {
    const { choice, random, open, log } = this
    const { setStart, setItems, itemStart, itemSets } = this.problem
    log.length = 0
    const lacking = choice.shortfall > 0 && random.next() < 0.5 ? choice.lacking() : []
    const pool = lacking.at(random.below(lacking.length))?.sets ?? open
    if (pool.length === 0) return
    const set = pool[Math.floor(pool.length * random.next() ** (pool === open ? 2 : 1))]
    if (!this.allowed[set] || this.program.state[set] === REQUIRED) return
    if (choice.isChosen[set] || this.makeRoom(set)) this.toggle(set)

    const move = ++this.move
    for (const s of log) this.seen[s] = move
    const candidates: number[] = []
    for (const evicted of log) {
      if (choice.isChosen[evicted]) continue
      for (let k = setStart[evicted]; k < setStart[evicted + 1]; k++) {
        if (choice.room[setItems[k]] === 0) continue
        const from = itemStart[setItems[k]]
        const count = itemStart[setItems[k] + 1] - from
        const first = count > MOST_CANDIDATES ? random.below(count - MOST_CANDIDATES + 1) : 0
        const end = from + Math.min(count, first + MOST_CANDIDATES)
        this.work += 4 * (end - from - first)
        for (let at = from + first; at < end; at++) {
          const s = itemSets[at]
          if (!this.allowed[s] || this.seen[s] === move || choice.isChosen[s]) continue
          this.seen[s] = move
          this.work += 12
          if (!choice.fits(s)) continue
          this.key[s] = this.merit[s] + this.noise * random.logarithm()
          candidates.push(s)
        }
      }
    }
    this.work += 100 * candidates.length + 100 * log.length
    for (const s of candidates.sort((a, b) => this.key[b] - this.key[a])) this.addIfUseful(s)
  }

  private addIfUseful(set: number): void {
    const { choice } = this
    if (choice.isChosen[set] || !choice.fits(set)) return
    const { value, shortfall } = choice
    this.toggle(set)
    if (choice.shortfall < shortfall || (choice.value > value && (shortfall > 0 || choice.shortfall === 0)))
      return
    choice.toggle(set)
    this.log.pop()
  }

  private makeRoom(set: number): boolean {
    const { choice, program, random } = this
    const { setStart, setItems, setUnits, owner, owners, limits, state } = program
    const { itemStart, itemSets } = this.problem
    if (choice.held[owner[set]] === 0 && choice.ownerCount >= owners.most) {
      // A change of owners seldom pays at once, and costs as much as hundreds of other moves.
      if (random.next() > 20 / state.length) return false
      const chosen = choice.sets()
      const leaving = owner[chosen[random.below(chosen.length)]]
      for (const s of chosen) if (owner[s] === leaving && state[s] !== REQUIRED) this.toggle(s)
      this.work += 2 * state.length
    }
    for (let k = setStart[set]; k < setStart[set + 1]; k++)
      while (choice.room[setItems[k]] < setUnits[k])
        if (!this.evictOne(itemSets, itemStart[setItems[k]], itemStart[setItems[k] + 1])) return false
    for (let k = choice.limitStart[set]; k < choice.limitStart[set + 1]; k++) {
      const { sets, most } = limits[choice.limitOf[k]]
      while (choice.sums[choice.limitOf[k]] + choice.amountOf[k] > most)
        if (!this.evictOne(sets, 0, sets.length)) return false
    }
    return choice.fits(set)
  }

  private evictOne(sets: Int32Array, from: number, to: number): boolean {
    const { isChosen } = this.choice
    let at = from + this.random.below(to - from)
    for (let left = to - from; left > 0; left--) {
      const s = sets[at]
      this.work += 2
      if (isChosen[s] && this.program.state[s] !== REQUIRED) {
        this.toggle(s)
        return true
      }
      if (++at === to) at = from
    }
    return false
  }

  private toggle(set: number): void {
    this.choice.toggle(set)
    this.log.push(set)
  }
}
