import type { Sketch } from '../../../shared/ipc/shapes.ts';
import type { CallsUnder, Handlers, Services } from '../services.ts';

/** Lets the window fetch the fonts that a drawing uses, and no other file. */
export function offerFonts<Drawing extends Pick<Sketch, 'faces'>>(drawing: Drawing, { fonts }: Services): Drawing {
  for (const { alias, id } of drawing.faces) fonts.set(alias, id.slice(id.indexOf(':') + 1));
  return drawing;
}

export const designHandlers: Handlers<CallsUnder<'design'>> = {
  async 'design.sketch'({ subject, ...request }, services) {
    const sketch = await services.workers.inLine('sketch', 'sketch', {
      options: services.sessionOptions(subject),
      ...request,
    });
    services.grants.noteRequests([...sketch.errors, ...sketch.warnings]);
    return offerFonts(sketch, services);
  },
  'design.schema': ({ subject, connection }, services) =>
    services.workers.run('schema', { options: services.sessionOptions(subject), connection }),
  'design.sample': ({ id, subject, ...request }, services) =>
    services.workers.run('sample', { options: services.sessionOptions(subject), ...request }, { id }),
  'design.fonts': ({ subject }, services) => services.workers.run('fonts', services.sessionOptions(subject)),
};
