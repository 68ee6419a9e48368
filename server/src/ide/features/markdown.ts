/** Users' text goes into Markdown only as code, behind more backticks than it holds. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

export function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = text.includes('`') ? ' ' : '';
  return fence + padding + text.replace(/[\r\n]/g, ' ') + padding + fence;
}

export function codeBlock(lines: readonly string[]): string {
  const text = lines.join('\n');
  return `${fenceFor(text, 3)}chartwright\n${text}\n${fenceFor(text, 3)}`;
}
