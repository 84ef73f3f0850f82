import { contextBridge, ipcRenderer } from 'electron'
import { CALL_CHANNEL, NOTICE_CHANNEL, type Bridge, type Notice } from '../../src-core/shell/channels'

const bridge: Bridge = {
  call: (name, argument) => ipcRenderer.invoke(CALL_CHANNEL, name, argument),
  listen: (listener) => {
    ipcRenderer.on(NOTICE_CHANNEL, (_, notice: Notice) => listener(notice))
  }
}

contextBridge.exposeInMainWorld('lotwise', bridge)
