/** The report in a real browser. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readResults, writeResults } from '../src/suites/results/results.js';
import { browserPath, launchBrowser } from './support/browser.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';
import { deskFolder } from './support/desk.js';
import { HOSTILE_ID } from './support/results.js';

if (!browserPath) console.warn('Skipped the browser test of the report: no Chromium is on PATH.');

it.runIf(process.env.CI)('has a browser in CI', () => expect(browserPath).toBeDefined());

describe.skipIf(!browserPath)('the report in Chromium', () => {
  const cwd = scratchFolder();
  const problems = [];
  let browser, page, results;

  function suite(out, ...args) {
    const { status, stderr } = smilecheck([...args, '--out', out], { cwd });
    expect(status, stderr).toBe(0);
    return readResults(join(cwd, out));
  }

  beforeAll(async () => {
    cpSync(join(projectRoot, 'test/fixtures/version-1'), cwd, { recursive: true });
    const checked = suite(
      'a',
      'check',
      'choi-heston',
      'paulot-0',
      'heston-fft',
      HOSTILE_ID,
      '--runs',
      '1',
    );
    const { study } = suite('b', 'study', '--regime', 'heston-fx', '--draws', '4');
    const { bench } = suite('c', 'bench', 'hagan', 'paulot-1');
    results = { ...checked, study, bench };
    writeResults(join(cwd, 'all/results.json'), results);
    expect(smilecheck(['report', 'all'], { cwd }).status).toBe(0);

    const url = pathToFileURL(join(cwd, 'all/index.html')).href;
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    page.on('console', (message) => problems.push(`console: ${message.text()}`));
    page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
    page.on(
      'request',
      (request) => request.url() === url || problems.push(`request: ${request.url()}`),
    );
    await page.goto(url);
  });
  afterAll(() => browser?.close());

  const shownClaims = () =>
    page.locator('#verdicts tbody tr:visible td:first-child').allTextContents();

  it('answers the three questions on its first screen', async () => {
    for (const text of [
      'Passed',
      'What was checked?',
      'What changed?',
      'Which formula should I use where?',
    ]) {
      expect((await page.getByText(text, { exact: true }).boundingBox()).y).toBeLessThan(900);
    }
  });

  it('has every section, with formulas typeset', async () => {
    const sections = await page
      .locator('main > section')
      .evaluateAll((all) => all.map(({ id }) => id));
    expect(sections).toEqual([
      'yours',
      'papers',
      'unreproduced',
      'references',
      'guards',
      'verdicts',
      'study',
      'speed',
      'explorer',
      'method',
    ]);
    expect(await page.locator('#paper-choi math').count()).toBeGreaterThan(0);
    expect(await page.locator('.formula code').count()).toBe(0);
  });

  it('filters and sorts the verdicts', async () => {
    const filter = page.getByLabel('Filter: Verdicts');
    await filter.fill('CHOI order-of');
    expect(await shownClaims()).toEqual(['choi-heston/order-of-skew']);
    await filter.fill('');
    expect(await shownClaims()).toHaveLength(results.claims.length);
    const heading = page.locator('#verdicts').getByRole('button', { name: 'Stated order' });
    await heading.press('Enter');
    await heading.press('Enter');
    expect((await shownClaims())[0]).toBe('choi-heston/order-of-skew');
  });

  it('has a target for every link, and opens a claim that is linked to', async () => {
    const dangling = await page
      .locator('a')
      .evaluateAll((links) =>
        links.filter(({ hash }) => !document.getElementById(hash.slice(1))).map(({ hash }) => hash),
      );
    expect(dangling).toEqual([]);
    await page.getByRole('link', { name: 'choi-heston/order-of-skew' }).click();
    await page.locator('details:target[open]').waitFor();
    const claim = await page.locator('details:target').innerText();
    expect(claim).toMatch(/stated 3, observed [23]\.\d\d/);
    expect(claim).toContain('--claim choi-heston/order-of-skew');
    expect(claim).toContain('noise floor');
  });

  it('shows values on hover', async () => {
    const cell = page.locator('#study .heat td').first();
    await cell.scrollIntoViewIfNeeded();
    await expect
      .poll(async () => (await cell.hover(), page.locator('#tooltip:visible').allInnerTexts()))
      .toEqual([expect.stringMatching(/median .* worst .* bp/)]);
  });

  it("reads a chart's points by keyboard, and singles out a series from its legend", async () => {
    const chart = page.locator('#figures .panel .chart').first();
    const stepAndRead = async () => {
      await chart.getByRole('img', { name: 'Smile' }).press('ArrowRight');
      return page.locator('#tooltip:visible').allInnerTexts();
    };
    await expect.poll(stepAndRead).toEqual([expect.stringMatching(/^hagan: [\d.]+, [\d.]+$/)]);
    await chart.getByText('paulot-1').hover();
    const faded = await chart
      .locator('svg svg > g')
      .evaluateAll((series) => series.map((line) => line.matches('.faded')));
    expect(faded).toEqual([true, false, true, true]);
  });

  it('opens every fold for print, and closes them after', async () => {
    const closed = () => page.locator('details:not([open])').count();
    const before = await closed();
    expect(before).toBeGreaterThan(0);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await closed()).toBe(0);
    await page.evaluate(() => dispatchEvent(new Event('afterprint')));
    expect(await closed()).toBe(before);
  });

  it("keeps a user's id as text", async () => {
    expect((await shownClaims()).some((id) => id.startsWith(HOSTILE_ID))).toBe(true);
    expect(await page.locator('script').count()).toBe(2);
  });

  it('reprices in the explorer as a parameter moves, for every model', async () => {
    const points = () => page.locator('#explorer rect').first().getAttribute('data-points');
    for (const model of ['ou', 'sabr', 'heston']) {
      await page.locator('#explorer select').selectOption(model);
      await expect.poll(points, { timeout: 60_000 }).toContain(`# ${model}-fourier`);
      const before = await points();
      await page.locator('#explorer input[name=rho]').fill('0.3');
      await expect.poll(points, { timeout: 60_000 }).not.toBe(before);
    }
    // With no vol of vol and v0 = theta = 0.04, the smile is flat at 20%.
    await page.locator('#explorer input[name=xi]').fill('0');
    await expect
      .poll(points, { timeout: 60_000 })
      .toMatch(/# heston-fourier(\n\d+ \d+ \S+, 20){41}$/);
  });

  it.each(['normal-sabr', 'sabr-shifted-rates'])('explores %s in bp of normal vol', async (id) => {
    await page.locator('#explorer select').selectOption(id);
    await page.locator('#explorer [aria-busy=false]').waitFor({ timeout: 120_000 });
    const text = await page.locator('#explorer').innerText();
    expect(text).toContain('normal vol (bp)');
    expect(text).toContain('size of the error (bp of normal vol)');
    expect(text).not.toContain('has no value');
  });

  it('ends on the last of many quick moves, and says why a formula has no value', async () => {
    await page.locator('#explorer select').selectOption('sabr');
    const moves = { expiry: '15', nu: '1.5', alpha: '0.3', beta: '0.5', rho: '-0.95' };
    for (const [name, value] of Object.entries(moves)) {
      await page.locator(`#explorer input[name=${name}]`).fill(value);
    }
    await page.locator('#explorer [aria-busy=false]').waitFor({ timeout: 120_000 });
    const hagan = page.locator('#explorer tr', { has: page.getByText('hagan', { exact: true }) });
    expect(await hagan.innerText()).toMatch(/at \d+ strikes: .*not positive/);
  });

  it('fits a phone with every fold open', async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await page
      .locator('details')
      .evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      390,
    );
    const cutOff = (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).length;
    expect(await page.locator('.scroll, nav').evaluateAll(cutOff)).toBe(0);
    await page.getByLabel('Filter: Verdicts').fill('order-of-skew');
    expect(await shownClaims()).toHaveLength(1);
  });

  it('logged nothing and asked the network for nothing', () => expect(problems).toEqual([]));
});

describe.skipIf(!browserPath)("a verdict on a user's code in Chromium", () => {
  let browser, page;
  beforeAll(async () => {
    const { cwd, check } = deskFolder();
    const { out } = check('threeFaults');
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(pathToFileURL(join(cwd, out, 'index.html')).href);
  });
  afterAll(() => browser?.close());

  it('opens with the grade, the limits, each cause and the map, and folds the claims', async () => {
    const first = page.locator('.verdict > .card').first();
    const { y, height } = await first.boundingBox();
    expect(y + height).toBeLessThan(800);
    expect(await first.innerText()).toMatch(/^Wrong in markets[^]*--range [^]*(Cause: [^]*){3}/);
    expect(await page.locator('details[open]').count()).toBe(0);
  });

  it('draws the limits round right answers, and the wrong ones outside', async () => {
    const count = (cells) => page.locator(`.error-map td${cells}`).count();
    for (const side of ['top', 'bottom', 'left', 'right'])
      expect(await count(`.wall-${side}`)).toBeGreaterThan(0);
    expect(await count('[class*=wall-]:is(.wrong, .gross)')).toBe(0);
    expect(await count('.gross')).toBeGreaterThan(0);
  });

  it.each([
    ['screen', 1280],
    ['screen', 390],
    ['print', 730],
  ])('lets no text run out of its box on %s at %i pixels', async (media, width) => {
    await page.emulateMedia({ media });
    await page.setViewportSize({ width, height: 800 });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    const overflowing = (boxes) =>
      boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.innerText);
    expect(await page.locator('html, .command, .error-map td').evaluateAll(overflowing)).toEqual(
      [],
    );
  });

  it('prints on a few pages', async () => {
    const pages = (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g);
    expect(pages.length).toBeLessThanOrEqual(3);
  });
});
