// Chromium, driven by Playwright. It is found on PATH, or named by FTREEKG_TEST_CHROMIUM.
import { chromium } from 'playwright-core';
import { onPath } from './programs.js';

export const CHROMIUM =
  process.env.FTREEKG_TEST_CHROMIUM || ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);

const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';

/** Playwright's own flags let it run as root. */
export const launchChromium = () =>
  chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic', LOOPBACK_ONLY] });
