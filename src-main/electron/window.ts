import { join } from 'node:path'
import { BrowserWindow, nativeTheme, screen } from 'electron'
import icon from '../../resources/icon.png?asset'
import type { Memory } from './memory'

/** `folder` holds the built files. */
export function createWindow(folder: string, { settings: { bounds, isMaximized } }: Memory): BrowserWindow {
  const area = bounds && screen.getDisplayMatching(bounds).workArea
  // The display that it was on may be gone.
  const isVisible =
    bounds &&
    area &&
    bounds.x < area.x + area.width - 100 &&
    bounds.x + bounds.width > area.x + 100 &&
    bounds.y >= area.y - 20 &&
    bounds.y < area.y + area.height - 100
  const window = new BrowserWindow({
    ...(isVisible ? bounds : { width: bounds?.width ?? 1280, height: bounds?.height ?? 840 }),
    minWidth: 1024,
    minHeight: 700,
    title: 'Lotwise',
    icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181d' : '#f5f6f8',
    webPreferences: {
      preload: join(folder, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false
    }
  })
  if (isMaximized) window.maximize()
  return window
}
