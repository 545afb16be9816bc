import { describe, expect, test } from 'vitest';
import { line, report } from '../support/build.ts';
import { statements } from '../support/customers.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { CUPS_TOOLS, printServer } from '../support/print-server.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

async function setUp(definition = statements()) {
  const work = new Workspace();
  const server = await printServer(work);
  const print = ['print', work.write('a.report.json', definition)];
  const arrived = async (count) => {
    await expect.poll(() => server.jobs.length).toBe(count);
    return server.jobs.map(server.pagesOf);
  };
  return { work, server, print, arrived };
}

describe.skipIf(lacks(...PDF_TOOLS, ...CUPS_TOOLS))('printing through CUPS', () => {
  test('the printers are listed with what they offer', async () => {
    const { work } = await setUp();
    expect((await work.ok('printers')).stdout).toBe('Office\tdefault, duplex, colour, trays: Upper Lower\nPlain\n');
  });

  test('the document arrives with its paper, its scale and the options', async () => {
    const { work, server, print, arrived } = await setUp();
    const options = ['--duplex', 'short', '--pages', '1,3', '--tray', 'Lower', '--color', 'gray'];
    expect((await work.ok(...print, '--printer', 'Plain', '--wait', ...options)).stdout).toContain('Plain-1: printed');
    expect((await arrived(1))[0][1]).toEqual(['To Birch', '5', 'Page 2 of 3']);
    const attributes = server.attributes(1);
    for (const value of ['two-sided-short-edge', '1-1,3-3', 'Lower', 'monochrome', 'Custom.100x60mm'])
      expect(attributes).toContain(`= ${value}`);
    expect(attributes).toMatch(/print-scaling.*= none/);
  });

  test('each paper of mixed sections is a job of its own', async () => {
    const sections = [{ size: 'A5' }, { size: 'A4', orientation: 'landscape' }].map((page) => ({
      page,
      body: line('x'),
    }));
    const { work, server, print } = await setUp({ bandwright: 1, sections });
    await work.ok(...print, '--printer', 'Plain');
    expect([1, 2].map((id) => /media \(\w+\) = (\S+)/.exec(server.attributes(id))[1])).toEqual(['A5', 'A4']);
  });

  test('a report that numbers its copies is made once for each', async () => {
    const { work, print, arrived } = await setUp(
      report({ body: line("{if(copy() = 1, 'Original', 'Copy ' & copy() & ' of ' & copies())}") }),
    );
    await work.ok(...print, '--printer', 'Plain', '--copies', '2');
    expect((await arrived(2)).flat(2)).toEqual(['Original', 'Copy 2 of 2']);
  });

  test('a burst is a job for each customer', async () => {
    const { work, print, arrived } = await setUp();
    await work.ok(...print, '--printer', 'Plain', '--burst', 'byName');
    expect((await arrived(3))[2]).toEqual([['To Cedar', '7', 'Total 7', 'Page 1 of 1']]);
  });

  test('a failure names the printer', async () => {
    const { work, server, print } = await setUp();
    expect(await work.refusal(...print, '--printer', 'Ofice')).toMatch(/"Ofice".*Office/s);
    server.cups('cupsreject', 'Office');
    expect(await work.refusal(...print)).toContain('The printer "Office" did not take the job');
  });
});
