import { withMarks } from './money'
import type { Rule } from './terms'
import { listed } from './words'

/** A rule in the words that the window and the reports use. */
export function ruleSentence(rule: Rule): string {
  switch (rule.type) {
    case 'winners':
      return capital(
        `${range(rule, 'any number of')} ${(rule.max ?? rule.min) === 1 ? 'bidder wins' : 'bidders win'}.`
      )
    case 'lots': {
      const noun = (rule.max ?? rule.min) === 1 ? 'lot' : 'lots'
      return `${subject(rule.bidders)} ${range(rule, 'any number of')} ${noun}${rule.among ? ` among ${listed(rule.among)}` : ''}.`
    }
    case 'amount':
      return `${subject(rule.bidders)} bids worth ${range(rule, 'any amount')}.`
    case 'exclude': {
      const names = [...(rule.bidders ?? []), ...(rule.bids ?? []).map((id) => `bid ${id}`)]
      return names.length === 0
        ? 'No one is excluded.'
        : `${rule.bidders?.length ? listed(names) : capital(listed(names))} never ${names.length > 1 ? 'win' : 'wins'}.`
    }
    case 'require':
      return `${rule.bids.length > 1 ? 'Bids' : 'Bid'} ${listed(rule.bids)} must win.`
  }
}

function subject(bidders: string[] | undefined): string {
  if (!bidders) return 'Each winner wins'
  return bidders.length > 1 ? `${listed(bidders)} together win` : `${listed(bidders)} wins`
}

function range({ min, max }: { min?: number | string; max?: number | string }, open: string): string {
  const show = (limit: number | string): string => withMarks(String(limit), '')
  if (min === undefined) return max === undefined ? open : `at most ${show(max)}`
  if (max === undefined) return `at least ${show(min)}`
  return min === max ? `exactly ${show(min)}` : `at least ${show(min)} and at most ${show(max)}`
}

function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
