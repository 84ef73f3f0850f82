/** Whether a cell says that a bid no longer stands. */
import { readTick } from '../cells/numbers'
import { plainSpelling } from '../tables/vocabulary'

/** Words that mean it in any sentence. */
const PLAIN =
  /\b(withdr[ae]wn?|retracted|rescinded|disqualified|superseded|ineligible|does(n.t| not) (meet|comply|conform)|after (the )?(deadline|closing)|irreguliere?|excluid[ao]|(non|not)[- ]?(compliant|responsive|responsible|conforming|qualified|eligible|accepted|valid|considered|conforme)|zuruckgezogen|ausgeschlossen|ungultig|retiree?|irrecevable|retirad[ao]|descalificad[ao]|no (conforme|cumple))\b/
/** Words that mean it in a short remark, but may be part of a description. */
const SHORT =
  /\b(expired|lapsed|rejected|cancell?ed|void(ed)?|invalid|excluded|revoked|irregular|declined|pulled out|dq|deleted|fail|failed|abgelaufen|abgelehnt|storniert|rejetee?|annulee?|expiree?|rechazad[ao]|anulad[ao]|caducad[ao])\b/
/** Words that mean it only where they are all that is said. */
const ALONE = /^(late( bid)?|too late|received late|inactive|draft|incomplete|no bid|out)$/
const STANDS =
  /\b(not|never|nicht) (been )?(withdrawn|rejected|expired|disqualified)|\b(but|and|still|now) (accepted|valid|allowed)|\b(may|can|will|would|if|unless|until)\b|\b(vat|tax|fuel|delivery|freight|shipping|minerals?) excluded/
const MOST_SHORT_WORDS = 4

/** In a column of statuses or notes, a longer remark counts too if it speaks of the bid. */
export function saysWithdrawn(text: string, isRemark = false): boolean {
  if (text.length < 2 || !/\p{L}{2}/u.test(text)) return false
  const spelled = plainSpelling(text).trim()
  const isOfBid =
    isRemark &&
    (SHORT.exec(spelled)?.index === 0 ||
      /\b(bid|offer|quote|tender|proposal|was|has|is|been)\b/.test(spelled))
  const isShort = isOfBid || spelled.split(' ').length <= MOST_SHORT_WORDS
  const saysSo = PLAIN.test(spelled) || (isShort && SHORT.test(spelled)) || (isRemark && ALONE.test(spelled))
  return saysSo && !STANDS.test(spelled)
}

/** "No" under "Compliant?", or "Yes" under "Withdrawn". */
export function answersWithdrawn(header: string, text: string): boolean {
  if (text === '' || /^[-–—.]$/.test(text)) return false
  const answer = readTick(text)
  if (saysWithdrawn(header)) return answer === 1
  const asksIfStanding =
    /\b(compliant|compliance|responsive|valid|qualified|eligible|accepted|conforming|active|meets?|pass(ed)?|wertung)\b/.test(
      plainSpelling(header)
    )
  return asksIfStanding && (answer === 0 || /^fail/i.test(text))
}

/** A status that leaves no doubt that the bid stands. */
export function saysStanding(text: string): boolean {
  return (
    readTick(text) !== undefined ||
    /\b(submitted|received|accepted|valid|active|open|ok|okay|compliant|responsive|qualified|eligible|final|firm|confirmed|approved|complete|pass(ed)?|live|current|new|revised|awarded|winn\w+|won|lost|leading|outbid|gultig|eingegangen|valide|conforme|recue?|valida)\b/.test(
      plainSpelling(text)
    )
  )
}
