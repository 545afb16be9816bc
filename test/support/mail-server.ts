import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { makeCertificate } from './tools.ts';

export const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/** A real SMTP server on loopback, with STARTTLS and sign-in. The workspace's commands trust its certificate. */
export async function mailServer(workspace, { onMessage, ...options } = {}) {
  const { key, cert } = makeCertificate(workspace.folder);
  workspace.env.NODE_EXTRA_CA_CERTS = cert;
  const messages = [];
  const signIns = [];
  const server = new SMTPServer({
    key: readFileSync(key),
    cert: readFileSync(cert),
    disableReverseLookup: true,
    closeTimeout: 100,
    authMethods: ['PLAIN', 'LOGIN', 'XOAUTH2'],
    onAuth({ username, password, accessToken }, { secure }, done) {
      signIns.push({ username, password, accessToken, secure });
      if (password === 's3cret' || accessToken === 'fresh-token') done(null, { user: username });
      else done(refusal(535, password === 'retired' ? '5.7.139 Authentication unsuccessful' : 'Wrong password'));
    },
    onRcptTo: ({ address }, _, done) => done(address.startsWith('nobody') ? refusal(550, 'No such user') : null),
    async onData(stream, { envelope }, done) {
      const message = { ...(await simpleParser(stream)), recipients: envelope.rcptTo.map(({ address }) => address) };
      const failure = await onMessage?.(message);
      if (!failure) messages.push(message);
      done(failure);
    },
    ...options,
  });
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const { port } = server.server.address();
  return {
    messages,
    signIns,
    port,
    url: (user = 'clerk%40example.org:s3cret') => `smtp://${user}@127.0.0.1:${port}`,
    pagesOf: ({ attachments }, password) =>
      workspace.pages(workspace.write('got.pdf', attachments[0].content), password),
  };
}
