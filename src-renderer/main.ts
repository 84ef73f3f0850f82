import '@fontsource-variable/inter/wght.css'
import { mount } from 'svelte'
import App from './App.svelte'
import { electronHost } from './host/electron'
import { listenToHost, startSession } from './state/host-events'
import { Session } from './state/session.svelte'
import { watchTyping } from './state/typing.svelte'
import './style.css'

const session = new Session(electronHost() ?? (await import('./host/browser')).browserHost(), watchTyping())
listenToHost(session)
mount(App, { target: document.body, props: { session } })
void startSession(session)
