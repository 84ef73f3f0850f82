/** Made-up tenders, small enough that their figures can be worked out by hand. */
import { decide } from '../support/core'

/** Ace wins X and Y for 3,000 less 97.50, and Cole wins Z for 500 less 20. W has no bid, and Z no baseline. */
export const HAULAGE = {
  bids: 'bid,bidder,lots,price,days\n1,Ace,X,1000,2\n2,Ace,Y,2000,2\n3,Bolt,X,950,5\n4,Bolt,Y,1990,5\n5,Cole,Z,500,3\n6,Ace,Z,700,1',
  lots: 'lot,region,last year\nX,North,1100\nY,North,2100\nZ,South,\nW,East,90',
  bidders: 'bidder,standing\nAce,gold\nBolt,silver\nCole,bronze',
  discounts: 'bidder,lots,measure,from,discount\nAce,X;Y,lots,2,3.25%\nCole,,amount,400,20'
}

/** It takes 27.50 off the objective, and changes no winner. */
export const FAVOUR_COLE = { type: 'adjust', bidders: ['Cole'], percent: -5.5 }
/** It hands X and Y to Bolt, for 37.50 more. */
export const BURDEN_ACE = { type: 'adjust', bidders: ['Ace'], percent: 10.12345 }

/** Ace wins all that it offers, Bolt the rest of the sand, and 15 of the lime are left. */
export const QUARRY = {
  bids: 'bid,bidder,lot,unit price,min,max\n1,Ace,Sand,2.5,,600000000\n2,Bolt,Sand,3,100,\n3,Cole,Sand,4,,\n4,Ace,Lime,7,,10',
  lots: 'lot,quantity\nSand,1000000000\nLime,25'
}

export function haulage(terms = {}, changed = {}) {
  const { bids, ...tables } = { ...HAULAGE, ...changed }
  return decide(bids, { direction: 'buy', ...terms }, { baseline: 'last year', ...tables })
}

export function quarry(terms = {}, changed = {}) {
  const { bids, ...tables } = { ...QUARRY, ...changed }
  return decide(bids, { direction: 'buy', ...terms }, { split: true, ...tables })
}
