import type { Bridge, Call, Calls } from '../../src-core/shell/channels'
import { unbundle } from '../../src-core/shell/chunks'
import type { Host } from './host'

/** Undefined outside the desktop app. */
export function electronHost(): Host | undefined {
  const { lotwise: bridge } = window as { lotwise?: Bridge }
  if (!bridge) return undefined

  const send = async <Name extends Call>(
    name: Name,
    argument: Calls[Name]['takes']
  ): Promise<Calls[Name]['gives']> => {
    const answer = await bridge.call(name, argument)
    if ('fault' in answer) throw new Error(answer.fault)
    return answer.value
  }
  // Calls leave in the order made, so that Stop cannot overtake the job that it is for.
  let queue: Promise<unknown> = Promise.resolve()
  return {
    isDesktop: true,
    listen: (listener) => bridge.listen(listener),
    call(name, argument) {
      const { rest, chunks } = unbundle(argument)
      const ready = queue.then(async () => {
        for (const chunk of chunks) await send('sendAhead', chunk)
      })
      const answer = ready.then(() => send(name, rest as typeof argument))
      queue = ready.catch(() => undefined)
      return answer
    }
  }
}
