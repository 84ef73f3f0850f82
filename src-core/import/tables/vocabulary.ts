/**
 * What a header says that its column holds, in English, German, French and Spanish. A header is `exact`
 * when every word in it is known here. Otherwise it may be a name: "Lot 7", "Green Acres".
 */
import { currencyIn } from '../cells/currency'

export type Meaning =
  'bid' | 'bidder' | 'lots' | 'bundle' | 'price' | 'quantity' | 'group' | 'reserve' | 'other'

export interface Heading {
  meaning?: Meaning
  isExact: boolean
  /** Ends in a number or a single letter, as "Lot 7" and "Supplier B" do. */
  isNumbered?: boolean
  /** A word such as "bid", which names the id when another column has the price, and else the price. */
  isOffer?: boolean
  /** A word such as "name" or "value", which counts only when no column has a plainer one. */
  isWeak?: boolean
  isRate?: boolean
}

const WORDS = {
  bidder: `bidder supplier vendor buyer carrier company purchaser tenderer offeror participant contractor provider
    haulier hauler customer firm operator licensee bieter anbieter lieferant kaufer kaeufer firma unternehmen
    spediteur teilnehmer bieterin soumissionnaire fournisseur acheteur encherisseur offrant transporteur entreprise
    societe acquereur candidat licitador licitante postor proveedor comprador ofertante oferente empresa transportista pujador`,
  someone:
    'name party who seller agent player paddle nom nombre verkaufer vendeur vendedor client cliente kunde',
  lots: `lot item tract parcel lane good route block licence license plot field property product article asset slot
    los lose artikel parzelle parzellen flurstuck flurstucke strecke strecken relation relationen posten position
    positionen grundstuck grundstucke objekt objekte parcelle ligne trajet bien lote articulo parcela ruta producto partida`,
  bundle: `bundle package combination combo basket paket pakete bundel buendel kombination kombinationen lospaket
    paquet ensemble combinaison panier paquete combinacion conjunto`,
  price: `price amount amt cost rate preis preise betrag kosten gebotspreis angebotspreis kaufpreis gesamtpreis
    gebotsbetrag gebotshohe angebotssumme prix montant cout tarif precio importe monto coste costo tarifa`,
  worth: 'value total sum charge fee wert summe gesamt valeur somme valor suma',
  offer:
    'bid offer quote quotation tender proposal gebot gebote angebot angebote offre enchere soumission oferta puja cotizacion',
  quantity:
    'quantity qty unit supply menge anzahl stuck stuckzahl quantite qte unite cantidad unidad unidades',
  group: 'group xor gruppe groupe grupo',
  reserve:
    'reserve reserva mindestpreis mindestgebot reservepreis reservationspreis vorbehaltspreis limitpreis',
  least: 'minimum min floor minimal minimo minima plancher',
  other: `acre acreage ac hectare ha area size sqft volume load mile mileage km distance weight ton tonne pallet shipment
    historical historic history previous prior last current incumbent baseline benchmark estimate estimated est target
    budget appraised appraisal assessed market average avg mean median max maximum best lowest highest low high winner
    winning rank ranking saving spread difference round date time timestamp day transit lead note comment remark
    description desc detail status email mail phone tel contact address city state zip county country region origin
    destination deposit earnest tax vat currency type category mode equipment owner score capacity count received
    submitted tillable frequency soil flache flaeche hektar volumen gewicht entfernung runde datum zeit bemerkung
    bemerkungen kommentar notiz beschreibung bezeichnung wahrung vorjahr vorjahrespreis historisch historischer surface
    superficie poids tour heure remarque commentaire libelle devise historique precedent hectarea peso distancia ronda
    fecha hora nota comentario observaciones descripcion moneda historico anterior`,
  number: 'id no nr num number ref reference code key index nummer numero n identifiant codigo',
  filler: `of the in for on and de du des d l la le del el en der die list included requested wanted offered won s year
    annual weekly monthly yearly approx gross net final submitted bidding available exclusive ht ttc netto brutto
    usd eur gbp chf cad aud dollar euro propose ofertado ofrecido all purchase sale per fy ly py`
}
type Class = keyof typeof WORDS

const CLASS_OF = new Map(
  Object.entries(WORDS)
    .reverse()
    .flatMap(([kind, words]) => words.split(/\s+/).map((word) => [word, kind as Class] as const))
)

const RATE =
  /(?:\b(?:per|pro|je|par|por)\b|\/) ?(?:acre|ac|ha|hecta\w+|hektar|load|mile|mi|km|unit|ton\w*|t|kg|lb|cwt|pallet|m2|m²|sq\w*|stuck|ladung|unite|unidad|carga|shipment|truck\w*|trip|mhz|container|each|piece)\b|\b(?:unit (?=price|cost|rate)|unitaire|unitario)|\b(?:stuck|einzel|hektar)(?=preis)/

function classify(word: string): Class[] | undefined {
  const kind = CLASS_OF.get(word) ?? CLASS_OF.get(word.replace(/s$/, ''))
  if (kind) return [kind]
  // Run together, as in "bidderid" and "Losnummer".
  const [, stem = '', ending] = /^(.{3,}?)s?(id|nr|nummer|name|price|amount|preis|gruppe)$/.exec(word) ?? []
  const first = CLASS_OF.get(stem) ?? CLASS_OF.get(`${stem}s`)
  const second = CLASS_OF.get(ending)
  return first && second && [first, second]
}

export function readHeading(header: string): Heading {
  const spelled = header
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/#|n[°º]/gi, ' no ')
    .replaceAll('_', ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
  const outside = spelled.replace(/[([].*?[)\]]/g, ' ').replace(RATE, ' ')
  const words = outside.match(/\p{L}+|\d+/gu) ?? []
  const classes = words.map((word) => (/^(19|20)\d\d$/.test(word) ? (['filler'] as Class[]) : classify(word)))
  const kinds = new Set(classes.flatMap((some) => some ?? []))
  const isNumbered = words.length > 1 && /^(\p{L}|\d+)$/u.test(words[words.length - 1]) && !kinds.has('other')
  const isExact = !isNumbered && classes.every((some) => some !== undefined)
  const isRate = RATE.test(spelled) || /\brates?\b/.test(outside)
  const isMoney = isRate || currencyIn(header) !== undefined
  const is = (meaning: Meaning, more?: Partial<Heading>): Heading => ({
    meaning,
    isExact,
    isNumbered,
    isRate,
    ...more
  })
  const has = (...wanted: Class[]): boolean => wanted.some((kind) => kinds.has(kind))

  if (/^ *\p{L} *$/u.test(outside)) return { isExact: false }
  if (
    has('reserve') ||
    (has('least') && has('price', 'offer')) ||
    /mise a prix|precio de salida/.test(outside)
  )
    return is('reserve')
  if (has('other', 'least') || /\b(number|no) of\b|^ *no +\w+s\b|\b(anzahl|nombre de) lo/.test(outside))
    return is('other')
  if (has('price')) return is(has('number') ? 'other' : 'price')
  if (has('group')) return is(has('lots', 'bundle', 'bidder') ? 'other' : 'group')
  if (has('quantity')) return is('quantity')
  if (has('worth')) return is('price', { isWeak: !has('offer') })
  if (has('offer') && isMoney) return is('price')
  if (has('bidder')) return is('bidder', { isWeak: has('number') })
  if (has('lots')) return is('lots', { isWeak: has('someone') })
  if (has('bundle')) return is('bundle', { isWeak: has('someone') })
  if (has('offer')) return is('bid', { isOffer: !has('number', 'someone') })
  if (has('someone')) return is('bidder', { isWeak: true })
  if (has('number')) return is('bid', { isWeak: true })
  return isMoney && isExact ? is('price', { isWeak: true }) : { isExact: false }
}
