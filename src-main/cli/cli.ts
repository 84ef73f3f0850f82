#!/usr/bin/env node
import { needsWatching, watch } from './watchdog'

if (needsWatching(process.argv.slice(2))) watch(__filename)
else void import('./commands')
