import type stringWidth from 'string-width';

let measure: typeof stringWidth | undefined;

/** How many columns a text takes in a font of fixed width. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Setting up its tables takes longer than starting Node.
  measure ??= (require('string-width') as { default: typeof stringWidth }).default;
  return measure(text);
}
