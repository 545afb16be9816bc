import type { CallsUnder, Handlers } from '../services.ts';

export const designHandlers: Handlers<CallsUnder<'design'>> = {
  async 'design.sketch'({ subject, ...request }, services) {
    const sketch = await services.workers.inLine('sketch', 'sketch', {
      options: services.sessionOptions(subject),
      ...request,
    });
    services.grants.noteRequests([...sketch.errors, ...sketch.warnings]);
    return services.offerFonts(sketch);
  },
  'design.schema': ({ subject, connection }, services) =>
    services.workers.run('schema', { options: services.sessionOptions(subject), connection }),
  'design.sample': ({ id, subject, ...request }, services) =>
    services.workers.run('sample', { options: services.sessionOptions(subject), ...request }, { id }),
  'design.fonts': ({ subject }, services) => services.workers.run('fonts', services.sessionOptions(subject)),
};
