import { type ExtensionContext, Uri, workspace } from 'vscode';
import { activateWith } from './extension';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): void {
  activateWith(context, async (options) => {
    const { LanguageClient } = await import('vscode-languageclient/browser');
    // Some hosts refuse a worker from the extension's own address; all take one from a Blob.
    const bundle = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist/server-web.js'));
    const address = URL.createObjectURL(new Blob([new Uint8Array(bundle)], { type: 'text/javascript' }));
    return new LanguageClient('chartwright', 'Chartwright', async () => new Worker(address), options);
  });
}
