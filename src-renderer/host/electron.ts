import type { Bridge } from '../../src-core/shell/channels'
import type { Host } from './host'

/** Undefined outside the desktop app. */
export function electronHost(): Host | undefined {
  const { lotwise: bridge } = window as { lotwise?: Bridge }
  return (
    bridge && {
      isDesktop: true,
      listen: (listener) => bridge.listen(listener),
      async call(name, argument) {
        const answer = await bridge.call(name, argument)
        if ('fault' in answer) throw new Error(answer.fault)
        return answer.value
      }
    }
  )
}
