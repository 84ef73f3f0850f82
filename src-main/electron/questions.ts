/** The native dialogs that stand between the user and a loss. In each, the first button loses nothing. */
import { dialog, type BrowserWindow } from 'electron'
import { DISCARD_QUESTIONS, type Calls } from '../../src-core/shell/channels'

export async function askToSave(window: BrowserWindow, title: string): Promise<Calls['askToSave']['gives']> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save "${title}"?`,
    detail:
      'Its scenarios, awards and corrections will be lost if you do not. The bid sheets themselves are never changed.',
    buttons: ['Save', "Don't Save", 'Cancel'],
    defaultId: 0,
    cancelId: 2
  })
  return (['save', 'discard', 'cancel'] as const)[response]
}

async function confirm(
  window: BrowserWindow,
  message: string,
  detail: string,
  buttons: [string, string]
): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message,
    detail,
    buttons,
    defaultId: 0,
    cancelId: 0
  })
  return response === 1
}

export function askToDiscard(window: BrowserWindow, what: Calls['askToDiscard']['takes']): Promise<boolean> {
  const detail =
    what === 'import'
      ? 'To keep them, go back, press "Use these bids", and save.'
      : 'To keep it, go back and finish the form.'
  return confirm(window, DISCARD_QUESTIONS[what], detail, ['Go Back', 'Discard'])
}

export function askToForce(window: BrowserWindow): Promise<boolean> {
  const detail =
    'The last copy of your unsaved work will be opened next time. It may lack your latest changes.'
  return confirm(window, 'Lotwise is not responding. Close it anyway?', detail, ['Wait', 'Close Anyway'])
}
