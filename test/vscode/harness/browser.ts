import { type Browser, chromium } from 'playwright-core';
import { findProgram } from './programs';

/** A Chromium that can reach nothing but this machine. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath:
      process.env.STEP_EXPRESS_CHROMIUM ??
      findProgram(['chromium', 'chromium-browser', 'google-chrome'], 'install it, or set STEP_EXPRESS_CHROMIUM.'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
