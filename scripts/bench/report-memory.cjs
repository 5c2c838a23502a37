/* global process, require */
/* eslint-disable @typescript-eslint/no-require-imports -- it is preloaded with --require, which starts no module loader */
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
