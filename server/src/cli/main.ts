#!/usr/bin/env node
import v8 from 'node:v8';
import { loadBundle } from './compile-cache.js';

/**
 * A command is over in about a second, in which V8's optimizer would cost more than it gains. So it starts later
 * and inlines less, and the young generation grows at once. Other versions of V8 have other flags.
 */
const FLAGS_FOR_SHORT_RUNS = [
  '--interrupt-budget=400000',
  '--max-inlined-bytecode-size-cumulative=60',
  '--semi-space-growth-factor=16',
];

// First, since V8 takes cached bytecode only under the flags that it was made with.
const run = loadBundle('program');
if (process.argv[2] !== 'lsp' && process.versions.v8.startsWith('11.')) {
  for (const flag of FLAGS_FOR_SHORT_RUNS) v8.setFlagsFromString(flag);
}
run();
