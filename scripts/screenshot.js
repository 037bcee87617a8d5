// Takes docs/report.png from the report in the given folder. Run the README's check, then this
// with `npx jiti`.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../test/support/browser.ts';

const [folder = 'smilecheck-report'] = process.argv.slice(2);
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 532 } });
  await page.goto(pathToFileURL(resolve(folder, 'index.html')).href);
  await page.screenshot({ path: 'docs/report.png' });
} finally {
  await browser.close();
}
