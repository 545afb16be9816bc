import * as fc from 'fast-check';
import { Fault } from '../../shared/fault.ts';
import { parseXml } from '../../shared/xml/document.ts';

/** `EFFORT=100` tries a hundred times as many cases. */
const EFFORT = Number(process.env.EFFORT ?? 1);

/** Holds if each case ends in a result or in a clear error. */
export function survives(cases, count, step) {
  const attempt = async (given) => {
    try {
      await step(given);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
  };
  return fc.assert(fc.asyncProperty(cases, attempt), { numRuns: count * EFFORT });
}

/** Spread evenly, where fast-check's own numbers favour the ends. */
const place = fc.noBias(fc.nat(1e9));
const pick = (items, number) => items[number % items.length];

const ODD_TEXTS = [
  ...'| |0|-1|1e9|1e308|-0.0001|99999999999|NaN|null|true|__proto__|constructor|toString|page|report'.split('|'),
  ...'{|}|{x}|\'|"|\\|%|(|)|[|<|>|&|;|:|,|.|=|#|$|\n|\0|\ud800|\u202e|é|😀|א'.split('|'),
];

const TOKEN = /[\p{L}\p{N}_.]+|[^]/gu;

function edited(text, edits) {
  const tokens = text.match(TOKEN) ?? [];
  const words = [...tokens.filter((token) => /\w/.test(token)), 'x'];
  for (const [kind, first, second] of edits) {
    const at = first % (tokens.length || 1);
    // Mostly a word is changed, which leaves the structure sound and so reaches the code behind the parser.
    const word = tokens.findIndex((token, index) => index >= at && /\w/.test(token));
    if (kind === 0) tokens.splice(at, 1 + (second % 5));
    else if (kind === 1) tokens.splice(at, 0, ...tokens.slice(at, at + (second % 40)));
    else if (kind === 2) tokens.splice(at, 0, pick(ODD_TEXTS, second));
    else if (kind === 3 && second % 4 === 0) tokens.length = at;
    else if (word >= 0) tokens[word] = pick(kind % 2 ? words : ODD_TEXTS, second);
  }
  return tokens.join('');
}

/** A sound text with a few words or signs dropped, doubled, swapped or replaced, or with its end cut off. */
export function damagedText(samples) {
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(11)), place, place), { minLength: 1, maxLength: 4 });
  return fc.tuple(fc.constantFrom(...samples), edits).map(([sample, chosen]) => edited(sample, chosen));
}

export function damagedBytes(sample) {
  const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 6 });
  return fc.tuple(edits, fc.option(place, { freq: 2 })).map(([changes, cut]) => {
    const bytes = Buffer.from(sample);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    return cut % 4 === 1 ? bytes.subarray(0, cut % bytes.length) : bytes;
  });
}

const slotsOf = (node) =>
  Object.entries(node).flatMap(([key, value]) => [
    [node, key],
    ...(value && typeof value === 'object' ? slotsOf(value) : []),
  ]);

const ODD_NUMBERS = [0, -1, 0.001, 0.5, 3, 200, 1e4, 1e9];

/** A JSON value with a few members dropped, made odd, or taken from any of the samples. */
export function damagedJson(samples) {
  const donors = samples.flatMap(slotsOf);
  const edit = fc.tuple(fc.noBias(fc.nat(4)), place, place);
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([sample, edits]) => {
      const copy = structuredClone(sample);
      for (const [kind, first, second] of edits) {
        const [node, key] = pick(slotsOf(copy), first);
        const alike = donors.filter(([other, name]) => (kind === 3 ? other.kind === node.kind : name === key));
        const [donor, donated] = pick(alike.length ? alike : donors, second);
        if (kind === 0 && Array.isArray(node)) node.splice(key, 1);
        else if (kind === 0) delete node[key];
        else if (kind < 3) node[key] = pick(typeof node[key] === 'number' ? ODD_NUMBERS : ODD_TEXTS, second);
        else node[Array.isArray(node) ? key : donated] = structuredClone(donor[donated]);
      }
      return copy;
    });
}

const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[\0\p{Cs}]/gu, '');

function xmlOf({ name, attributes, content }) {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  const inner = content.map((part) => (typeof part === 'string' ? escaped(part) : xmlOf(part)));
  return `<${name}${pairs.join('')}>${inner.join('')}</${name}>`;
}

const elementsOf = (element) => [element, ...element.children.flatMap(elementsOf)];

/** XML that stays well-formed, so that the damage reaches the code behind the parser. */
export function damagedXml(samples) {
  const roots = samples.map(parseXml);
  const donors = roots.flatMap(elementsOf);
  const edit = fc.tuple(fc.noBias(fc.nat(5)), place, place, fc.tuple(fc.noBias(fc.nat(11)), place, place));
  const structural = fc
    .tuple(fc.constantFrom(...roots), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([root, edits]) => {
      const copy = structuredClone(root);
      for (const [kind, first, second, inner] of edits) {
        const { attributes, content } = pick(elementsOf(copy), first);
        const keys = Object.keys(attributes);
        const [node, key] =
          keys.length && kind < 4 ? [attributes, pick(keys, second)] : [content, second % (content.length || 1)];
        if (kind === 0 || kind === 4) delete node[key];
        else if (typeof node[key] !== 'string' || kind === 5)
          content.splice(second % (content.length + 1), 0, structuredClone(pick(donors, inner[1])));
        else node[key] = kind === 1 ? pick(ODD_TEXTS, inner[1]) : edited(node[key], [inner]);
      }
      return xmlOf(copy);
    });
  return fc.oneof({ arbitrary: structural, weight: 5 }, { arbitrary: damagedText(samples), weight: 1 });
}
