/** Markup that escapes by default: whatever is not already `Html` stays text. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | null | undefined | false | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === null || content === undefined || content === false) return '';
  if (typeof content === 'object') return content.map(markupOf).join('');
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Attribute values must be quoted. The template's own indentation is dropped. */
export function html(template: TemplateStringsArray, ...contents: Content[]): Html {
  const parts = template.map((part, i) => part.replace(/\s*\n\s*/g, ' ') + markupOf(contents[i]));
  return new Html(parts.join(''));
}

/** An element id for any name. Different names never share one. */
export function anchor(prefix: string, name: string): string {
  const code = (mark: string): string => (mark === '/' ? '.' : `_${mark.charCodeAt(0)}_`);
  return `${prefix}-${name.replace(/[^A-Za-z0-9-]/g, code)}`;
}
