import { chromium } from 'playwright-core';
import which from 'which';

/** Debian's Chromium, which can reach nothing but this machine. */
export function launchBrowser() {
  const executablePath = which.sync('chromium', { nothrow: true });
  if (!executablePath) throw new Error('Chromium is missing. Run .ci/tools to install it.');
  const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  return chromium.launch({ executablePath, args, ignoreDefaultArgs: ['--hide-scrollbars'] });
}
