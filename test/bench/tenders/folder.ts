/** Tenders on disk: a folder for each, with its sheets, its data (`case.json`) and its CLI arguments (`args.json`). */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import Papa from 'papaparse'
import { z } from 'zod'
import { asCsv } from '../generators'
import {
  tenderSchema,
  type Bid,
  type Bidder,
  type Discount,
  type Lot,
  type Rule,
  type Tender
} from './tender'

export interface Sheets {
  /** The text of `bids.csv`. */
  bids: string
  /** The text of `lots.csv`. */
  lots: string
  /** The texts of `bidders.csv` and `discounts.csv`, if it has them. */
  bidders?: string
  discounts?: string
  rules: Rule[]
}

const LOT_ATTRIBUTES = ['region', 'loads', 'incumbent'] as const

function lotsCell({ lots }: Bid): string {
  return Object.entries(lots)
    .map(([lot, units]) => (units === 1 ? lot : `${lot}*${units}`))
    .join(';')
}

function lotsSheet(lots: Lot[]): string {
  const attributes = LOT_ATTRIBUTES.filter((column) => lots.some((lot) => lot[column] !== undefined))
  const columns = ['lot', 'quantity', 'reserve', ...attributes] as const
  return asCsv([[...columns], ...lots.map((lot) => columns.map((column) => lot[column] ?? ''))])
}

function biddersSheet(bidders: Bidder[]): string {
  const rows = bidders.map(({ bidder, capacity, setup }) => [bidder, capacity, setup])
  return asCsv([['bidder', 'capacity', 'setup'], ...rows])
}

function discountsSheet(discounts: Discount[]): string {
  const rows = discounts.flatMap(({ bidder, measure, tiers }) =>
    tiers.map(({ from, percent }) => [bidder, '', measure, from, `${percent}%`])
  )
  return asCsv([['bidder', 'lots', 'measure', 'from', 'discount'], ...rows])
}

export function asSheets({ bids, lots, bidders, discounts, rules }: Tender): Sheets {
  const bidRows = bids.map((bid) => [bid.bid, bid.bidder, lotsCell(bid), bid.price])
  return {
    bids: asCsv([['bid', 'bidder', 'lots', 'price'], ...bidRows]),
    lots: lotsSheet(lots),
    bidders: bidders && biddersSheet(bidders),
    discounts: discounts && discountsSheet(discounts),
    rules
  }
}

/** For `lotwise solve`. They are not read from `args.json`, whose paths are wrong once a folder is moved. */
export function argumentsOf(tender: Tender, home: string): string[] {
  const sheets = [resolve(home, 'bids.csv'), '--lots', resolve(home, 'lots.csv')]
  if (tender.bidders) sheets.push('--bidders', resolve(home, 'bidders.csv'))
  if (tender.discounts) sheets.push('--discounts', resolve(home, 'discounts.csv'))
  const terms = ['--direction', tender.direction, '--bids', tender.xor ? 'xor' : 'or']
  const rules = tender.rules.length > 0 ? ['--rules', resolve(home, 'rules.json')] : []
  return [...sheets, ...terms, ...rules]
}

export function writeTender(tender: Tender, home: string): void {
  const { bids, lots, bidders, discounts, rules } = asSheets(tender)
  mkdirSync(home, { recursive: true })
  writeFileSync(join(home, 'bids.csv'), bids)
  writeFileSync(join(home, 'lots.csv'), lots)
  if (bidders) writeFileSync(join(home, 'bidders.csv'), bidders)
  if (discounts) writeFileSync(join(home, 'discounts.csv'), discounts)
  if (rules.length > 0) writeFileSync(join(home, 'rules.json'), JSON.stringify(rules))
  writeFileSync(join(home, 'case.json'), JSON.stringify(tender))
  writeFileSync(join(home, 'args.json'), JSON.stringify(argumentsOf(tender, home)))
}

export function readTender(home: string): Tender {
  const file = join(home, 'case.json')
  const parsed = tenderSchema.safeParse(JSON.parse(readFileSync(file, 'utf8')))
  if (!parsed.success) throw new Error(`${file} is not a tender:\n${z.prettifyError(parsed.error)}`)
  return parsed.data
}

export function tenderNames(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => existsSync(join(folder, name, 'case.json')))
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
}

/** Objectives of full awards in cents, by name, from a CSV with the columns `name` and `value`. */
export function readBestKnown(file: string): Map<string, number> {
  const text = readFileSync(file, 'utf8')
  const { data, meta } = Papa.parse<Record<string, string | undefined>>(text, {
    header: true,
    delimiter: ',',
    skipEmptyLines: true
  })
  if (!meta.fields?.includes('name') || !meta.fields.includes('value'))
    throw new Error(`${file} needs the columns name and value`)
  const values = new Map<string, number>()
  for (const { name, value } of data) {
    if (!name || !value?.trim()) continue
    const cents = Math.round(100 * Number(value))
    if (!Number.isFinite(cents)) throw new Error(`${file}: the value of ${name}, ${value}, is not a number`)
    values.set(name, cents)
  }
  return values
}
