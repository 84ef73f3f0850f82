import { laneServer } from '../../../src-core/solver/portfolio/lane'
import type { LaneOrder } from '../../../src-core/solver/portfolio/messages'
import { loadHighs } from './highs'

const serve = laneServer((report) => postMessage(report), loadHighs)
onmessage = ({ data }: MessageEvent<LaneOrder>) => void serve(data).catch(reportError)
