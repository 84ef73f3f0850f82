/** Seeded generators of tenders, one for each shape, and their sheets. */
export { asSheets } from '../folder'
export { assignment } from './assignment'
export { crews } from './crews'
export { freight } from './freight'
export { meals } from './meals'
export { medians } from './medians'
export { sourcing } from './sourcing'
export { spectrum } from './spectrum'
