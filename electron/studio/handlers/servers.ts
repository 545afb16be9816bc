import { FORMAT_VERSION } from '../../../shared/model/report.ts';
import { validateReport } from '../../../shared/model/validate.ts';
import type { CallsUnder, Handlers } from '../services.ts';

export const serverHandlers: Handlers<CallsUnder<'servers'>> = {
  'servers.list': (_, { servers, host }) => ({ saved: servers.list(), hasKeychain: host.keychain() !== undefined }),
  'servers.save': ({ name, url, password }, { servers }) => servers.save(name, url, password),
  'servers.remove': ({ name }, { servers }) => servers.remove(name),

  async 'servers.test'({ id, name, url, password }, { servers, workers }) {
    const options = { report: validateReport({ bandwright: FORMAT_VERSION }) };
    const { tables } = await workers.run(
      'probeServer',
      { options, url, password: servers.passwordFor(name, url, password) },
      { id },
    );
    return tables.length;
  },
};
