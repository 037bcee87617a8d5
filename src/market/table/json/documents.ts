/** JSON text as values: one document, or many in a row as in JSON Lines. */
import { invalid, messageOf } from '../../../core/errors.js';
import { MAX_JSON_DEPTH, MAX_JSON_KEYS, MAX_JSON_VALUES, tooLarge } from '../limits.js';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** An object, a list, or a key of a large object takes as much memory as this many numbers. */
const CONTAINER_WEIGHT = 3;
const FEW_KEYS = 100;

/** A header such as `[DATE], [BID]` is no JSON. */
export function isJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{[\]"])/.test(text);
}

function endOfString(text: string, opening: number): number {
  let at = opening + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** Where each document ends. Refuses what is too deep or too large to parse. */
function documentEnds(text: string, name: string): number[] {
  const ends: number[] = [];
  const keys: number[] = [];
  let [depth, values] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === ',') values++;
    else if (char === ':') {
      if (++keys[depth] > MAX_JSON_KEYS)
        throw tooLarge(name, `${MAX_JSON_KEYS} keys in one object`);
      if (keys[depth] > FEW_KEYS) values += CONTAINER_WEIGHT;
    } else if (char === '}' || char === ']') {
      if (--depth === 0) ends.push(at + 1);
    } else if (char === '{' || char === '[') {
      values += CONTAINER_WEIGHT;
      keys[depth + 1] = 0;
      if (++depth > MAX_JSON_DEPTH) {
        throw invalid('file', name, `is over the limit of ${MAX_JSON_DEPTH} levels of nesting`);
      }
    }
    if (values > MAX_JSON_VALUES) throw tooLarge(name, `${MAX_JSON_VALUES} JSON values`);
  }
  return text.slice(ends.at(-1)).trim() === '' ? ends : [...ends, text.length];
}

/** Python writes NaN and Infinity, which JSON lacks. */
function withNulls(text: string): string {
  const pieces: string[] = [];
  const token = /"|-?Infinity|NaN/g;
  let from = 0;
  for (let match; (match = token.exec(text));) {
    if (match[0] === '"') token.lastIndex = endOfString(text, match.index) + 1;
    else {
      pieces.push(text.slice(from, match.index));
      from = token.lastIndex;
    }
  }
  return [...pieces, text.slice(from)].join('null');
}

/** Several documents come as a list. */
export function parseDocuments(text: string, name: string): Json {
  const ends = documentEnds(text, name);
  const documents = ends.map((end, i) => {
    const source = text.slice(ends[i - 1], end);
    try {
      return JSON.parse(/NaN|Infinity/.test(source) ? withNulls(source) : source) as Json;
    } catch (error) {
      const place = ends.length > 1 ? ` in record ${i + 1}` : '';
      throw invalid('file', name, `is not valid JSON${place} (${messageOf(error)})`);
    }
  });
  return documents.length === 1 ? documents[0] : documents;
}
