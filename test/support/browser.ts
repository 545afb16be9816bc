import { once } from 'node:events';
import { createInterface } from 'node:readline';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { findTool } from './tools.ts';

export const CHROMIUM = 'chromium|chromium-browser|google-chrome';

export function launchChromium() {
  return chromium.launch({
    executablePath: findTool(...CHROMIUM.split('|')),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/** A page that notes whatever goes wrong in it. */
export async function newPage(browser, options) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: 'en-GB', ...options });
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? 60) * 1000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('dialog', (dialog) => dialog.accept());
  return { page, errors };
}

export async function startHost(workspace, ...args) {
  const child = workspace.spawn('studio', '--browser', '--no-open', ...args);
  child.stderr.pipe(process.stderr);
  const [url] = await once(createInterface({ input: child.stdout }), 'line');
  const stop = async (signal = 'SIGTERM') => {
    if (child.exitCode !== null || child.signalCode) return;
    child.kill(signal);
    await once(child, 'exit');
  };
  return { url, stop, pid: child.pid };
}

/** The studio on the browser host, in a page of its own. */
export async function openStudio(browser, workspace, { args = [], ...options } = {}) {
  const host = await startHost(workspace, ...args);
  const { page, errors } = await newPage(browser, options);
  await page.goto(host.url);
  await page.getByRole('navigation', { name: 'Tabs' }).waitFor();
  return { ...host, page, errors, close: () => page.close().then(() => host.stop()) };
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: typeof name === 'string' });

export async function menu(page, title, item) {
  await button(page.getByRole('navigation', { name: 'Menus' }), title).click();
  await page.getByRole('menuitem', { name: item }).first().click();
  await page.getByRole('menu').waitFor({ state: 'detached' });
}

/** Answers the browser host's file dialog. */
export async function pickFile(page, file) {
  const name = page.getByLabel('Name or path');
  await name.fill(file);
  await name.press('Enter');
  await name.waitFor({ state: 'detached' });
}

export const shownText = (page, text) =>
  page.locator('.tab-body:not([inert]) .textLayer').getByText(text).first().waitFor();

export async function seriousFindings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ preload: false })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
