import { type ExtensionContext, Uri, workspace } from 'vscode';
import type { MessageTransports } from 'vscode-languageclient';
import { activateWith } from './extension';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): void {
  activateWith(context, async (options) => {
    const { BrowserMessageReader, BrowserMessageWriter, LanguageClient } =
      await import('vscode-languageclient/browser');
    // Some hosts refuse a worker from the extension's own address; all take one from a Blob.
    const bundle = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist/server-web.js'));
    const address = URL.createObjectURL(new Blob([new Uint8Array(bundle)], { type: 'text/javascript' }));
    // VS Code wraps Worker, so the client library would not recognise one that a function returns.
    const connect = async (): Promise<MessageTransports> => {
      const worker = new Worker(address);
      return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
    };
    return new LanguageClient('chartwright', 'Chartwright', connect, options);
  });
}
