import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ExportFormat } from '../../../server/src/protocol/requests';
import { Menu } from '../controls/choices';
import { requestWithToast, tell } from '../controls/notices';
import { host } from '../host';
import { pngScale } from './png-scale';
import type { Shown } from './shown';

/** Text is copied, to be pasted into a report; pictures and pages are saved. */
export function ExportMenu({ shown: { query, choice, view } }: { shown: Shown }): JSX.Element {
  const [isBlank, setBlank] = useState(false);
  const run = async (format: ExportFormat, name: string | undefined): Promise<string | undefined> => {
    const text = await requestWithToast('Exporting', 'export', { query, ...choice, format, isBlank });
    const isBase64 = name?.endsWith('.png') ?? false;
    host.postMessage(
      name ? { type: 'save', name, content: isBase64 ? await asPng(text) : text, isBase64 } : { type: 'copy', text },
    );
    return name ? undefined : 'Copied';
  };
  const item = (text: string, format: ExportFormat, name?: string): JSX.Element => (
    <button type="button" onClick={() => tell(run(format, name))}>
      {text}
    </button>
  );
  return (
    <Menu icon="save" label="Export">
      {view.tree && (
        <div role="group" aria-label="Tree">
          <p class="heading">Tree</p>
          {item('Copy as brackets', 'brackets')}
          {item('Copy as LaTeX, for forest', 'forest')}
          {item('Copy as LaTeX, for qtree', 'qtree')}
          {item('Save as SVG…', 'tree-svg', 'tree.svg')}
          {item('Save as PNG…', 'tree-svg', 'tree.png')}
        </div>
      )}
      {view.chart && (
        <div role="group" aria-label="Chart">
          <p class="heading">CKY chart</p>
          <label class="tick">
            <input type="checkbox" checked={isBlank} onChange={() => setBlank(!isBlank)} /> Blank, as an exercise
          </label>
          {item('Copy as Markdown', 'chart-markdown')}
          {item('Copy as LaTeX', 'chart-latex')}
          {item('Save as SVG…', 'chart-svg', 'chart.svg')}
          {item('Save as PNG…', 'chart-svg', 'chart.png')}
        </div>
      )}
      <p class="heading">Both</p>
      {item('Save as a web page…', 'html', 'parse.html')}
    </Menu>
  );
}

/** In base 64. */
async function asPng(svg: string): Promise<string> {
  const scale = pngScale(svg);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width * scale,
    height: image.height * scale,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const data = canvas.toDataURL('image/png').split(',')[1];
  if (!data) throw new Error('This is too large for a PNG; save it as SVG');
  return data;
}
