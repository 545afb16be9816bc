import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as readAll } from 'node:stream/consumers';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CUSTOMERS, statements } from '../support/customers.ts';
import { mailServer, refusal } from '../support/mail-server.ts';
import { PDF_TOOLS } from '../support/pdf.ts';
import { lacks } from '../support/tools.ts';
import { Workspace } from '../support/workspace.ts';

const BURST = ['--burst', 'byName', '--to', '{email}'];

async function setUp({ rows, keys, ...options } = {}) {
  const work = new Workspace();
  const server = await mailServer(work, options);
  const mail = ['mail', work.write('a.report.json', statements(rows, keys)), '--smtp'];
  return { work, server, mail, viaServer: [...mail, server.url()] };
}

const recipientsOf = ({ messages }) => messages.map(({ recipients }) => recipients.join());

describe.skipIf(lacks(...PDF_TOOLS, 'openssl'))('mail', () => {
  test('a report arrives as an attachment, after a sign-in over STARTTLS', async () => {
    const { work, server, viaServer } = await setUp();
    const texts = ['--subject', 'Für {name}', '--body', 'Dear {name},\nhere it is.', '--attachment', 'März {name}'];
    await work.ok(
      ...viaServer,
      '--to',
      'Ann <ann@example.org>',
      '--cc',
      'cc@example.org',
      '--bcc',
      'bcc@example.org',
      ...texts,
    );
    expect(server.signIns).toMatchObject([{ username: 'clerk@example.org', password: 's3cret', secure: true }]);
    const [message] = server.messages;
    expect(message).toMatchObject({
      subject: 'Für Alder',
      recipients: ['ann@example.org', 'cc@example.org', 'bcc@example.org'],
      attachments: [{ filename: 'März Alder.pdf', contentType: 'application/pdf' }],
    });
    expect(message.text.trim()).toBe('Dear Alder,\nhere it is.');
    expect(message.bcc).toBeUndefined();
    expect(server.pagesOf(message).at(-1)).toEqual(['To Cedar', '7', 'Total 22.3', 'Page 3 of 3']);
  });

  test('a burst gives each customer their own rows, totals, page numbers and password', async () => {
    const { work, server, viaServer } = await setUp();
    const { stdout } = await work.ok(...viaServer, ...BURST, '--password', 'open {name}');
    expect(stdout).toContain('3 sent');
    expect(recipientsOf(server)).toEqual(['alder@example.org', 'birch@example.org', 'cedar@example.org']);
    expect(server.pagesOf(server.messages[0], 'open Alder')).toEqual([
      ['To Alder', '10.1', '0.2', 'Total 10.3', 'Page 1 of 1'],
    ]);
    expect(() => server.pagesOf(server.messages[1], 'open Alder')).toThrow(/password/);
  });

  test('a dry run lists the messages, and a test goes to the sender alone', async () => {
    const { work, server, viaServer } = await setUp();
    expect((await work.ok(...viaServer, ...BURST, '--dry-run')).stdout.match(/\w+@example.org/g)).toHaveLength(3);
    expect(server.messages).toEqual([]);
    await work.ok(...viaServer, ...BURST, '--test');
    expect(recipientsOf(server)).toEqual(['clerk@example.org']);
  });

  test('a refused or malformed address stops no other', async () => {
    const emails = ['nobody@example.org', 'no address', null, 'last@example.org'];
    const { work, server, viaServer } = await setUp({
      rows: emails.map((email, at) => ({ name: `C${at}`, email, amount: 1 })),
    });
    const said = await work.refusal(...viaServer, ...BURST);
    expect(said).toMatch(/nobody@example.org.*No such user/);
    expect(said).toContain('no recipient');
    expect(recipientsOf(server)).toEqual(['last@example.org']);
  });

  test('a recipient who is put off gets it later, and the others do not get it twice', async () => {
    const seen = new Set();
    const onRcptTo = ({ address }, _, done) => {
      done(address.startsWith('grey') && !seen.has(address) ? refusal(451, 'Later') : null);
      seen.add(address);
    };
    const { work, server, viaServer } = await setUp({ onRcptTo });
    await work.ok(...viaServer, '--to', 'ann@example.org, grey@example.org');
    expect(recipientsOf(server)).toEqual(['ann@example.org', 'grey@example.org']);
  });

  test("a sender's quota stops the mailing, which resumes afterwards", async () => {
    let isOver = true;
    const { work, server, viaServer } = await setUp({
      onMailFrom: (_from, _session, done) => done(isOver ? refusal(550, 'Daily quota') : null),
    });
    expect(await work.refusal(...viaServer, ...BURST)).toMatch(/Daily quota[^]*3 messages are still in the outbox/);
    isOver = false;
    // As after a restart, the mailing's last owner has the id of some other process.
    new Sqlite(work.path('.home/outbox.db')).exec(`update mailing set owner = ${process.pid}`).close();
    await work.ok('outbox', '1', '--resume', '--smtp', server.url());
    expect(server.messages).toHaveLength(3);
  });

  test('data cannot add a header', async () => {
    const { work, server, viaServer } = await setUp({ rows: [{ ...CUSTOMERS[0], name: 'A\r\nBcc: x@example.org' }] });
    await work.ok(...viaServer, ...BURST, '--subject', '{name}');
    expect(server.messages).toMatchObject([{ subject: 'A Bcc: x@example.org', recipients: ['alder@example.org'] }]);
  });

  test('a passing failure is tried again after the others', async () => {
    let tries = 0;
    const { work, server, viaServer } = await setUp({ onMessage: () => (tries++ ? undefined : refusal(451, 'Busy')) });
    await work.ok(...viaServer, ...BURST);
    expect(recipientsOf(server)).toEqual(['birch@example.org', 'cedar@example.org', 'alder@example.org']);
  });

  test('a mailing that is killed halfway resumes with what is unsent, and shows the message in doubt', async () => {
    const { work, server, viaServer } = await setUp({
      async onMessage({ recipients }) {
        if (recipients[0].startsWith('birch') && child.kill('SIGKILL')) await once(child, 'exit');
      },
    });
    const child = work.spawn(...viaServer, ...BURST);
    await expect.poll(() => server.messages.length).toBe(2);
    const states = async () => (await work.ok('outbox', '1')).stdout.match(/(?<=^\d\t)\w+/gm);
    expect(await states()).toEqual(['sent', 'unknown', 'waiting']);
    expect(await work.refusal('outbox', '1', '--resume', '--smtp', server.url())).toContain('It may have arrived');
    expect(recipientsOf(server)).toEqual(['alder@example.org', 'birch@example.org', 'cedar@example.org']);
    await work.ok('outbox', '1', '--again', '2', '--smtp', server.url());
    expect(await states()).toEqual(['sent', 'sent', 'sent']);
  });

  test('OAuth2 trades the refresh token for an access token', async () => {
    const { work, server, mail } = await setUp();
    const asked = [];
    const tokens = createServer(async (request, response) => {
      asked.push(new URLSearchParams(await readAll(request)).get('refresh_token'));
      response.end(JSON.stringify({ access_token: 'fresh-token', expires_in: 3600 }));
    }).listen(0, '127.0.0.1');
    await once(tokens, 'listening');
    onTestFinished(() => void tokens.close());
    work.env.BANDWRIGHT_SMTP_REFRESH_TOKEN = 'long-lived';
    const query = `client_id=app&token_url=http://127.0.0.1:${tokens.address().port}/`;
    await work.ok(...mail, `${server.url('clerk%40example.org')}?${query}`, ...BURST);
    expect(asked).toEqual(['long-lived']);
    expect(server.messages).toHaveLength(3);
  });

  test.for([
    ['a wrong password', (url) => url.replace('s3cret', 'hunter2'), /refused the sign-in/, 1],
    ['password sign-in that is off', (url) => url.replace('s3cret', 'retired'), /turned off.*OAuth2/s, 1],
    ['TLS on a STARTTLS port', (url) => url.replace('smtp:', 'smtps:'), /expects STARTTLS/, 0],
  ])('%s is explained, and not tried again', async ([, change, explanation, signIns]) => {
    const { work, server, mail } = await setUp();
    const said = await work.refusal(...mail, change(server.url()), ...BURST);
    expect(said).toMatch(explanation);
    expect(said).not.toMatch(/s3cret|hunter2|retired/);
    expect(server.signIns).toHaveLength(signIns);
  });

  test('no password goes to a server that cannot be trusted, or that offers no encryption', async () => {
    const { work, server, viaServer } = await setUp();
    delete work.env.NODE_EXTRA_CA_CERTS;
    expect(await work.refusal(...viaServer, ...BURST)).toContain('cannot be trusted');
    const clear = await setUp({ disabledCommands: ['STARTTLS'], allowInsecureAuth: true });
    expect(await clear.work.refusal(...clear.mail, `${clear.server.url()}?security=starttls`, ...BURST)).toContain(
      'nothing is sent in clear',
    );
    expect([...server.signIns, ...clear.server.signIns]).toEqual([]);
  });

  test('a distribution list serves files and mail from one run', async () => {
    const distribution = [
      { kind: 'file', name: 'all.pdf' },
      { kind: 'file', name: 'each/{name}.pdf', burst: 'byName' },
      { kind: 'mail', to: '{email}', burst: 'byName' },
    ];
    const { work, server } = await setUp({ keys: { distribution } });
    await work.ok('distribute', 'a.report.json', '-o', 'out', '--smtp', server.url());
    expect(work.pages('out/all.pdf')).toHaveLength(3);
    expect(work.files('out/each')).toEqual(['Alder.pdf', 'Birch.pdf', 'Cedar.pdf']);
    expect(server.messages).toHaveLength(3);
  });
});
