import { type Connection, DidChangeConfigurationNotification } from 'vscode-languageserver';
import { type FileSystem, Workspace } from '../ide/workspace/workspace';
import type { InitializationOptions } from '../protocol/names';
import { canAskForSettings, registerForOwnClient, serverCapabilities } from './capabilities';
import { ClientFiles } from './client-files';
import { serveCodeActions } from './code-actions';
import { type Context, normalUri } from './context';
import { grammarRequests } from './grammar-requests';
import { serveHints } from './hints';
import { letterRequests } from './letters';
import { serveNavigation } from './navigation';
import { parseRequests } from './parse-requests';
import { Publisher } from './publisher';
import { serveRequests } from './requests';
import { readSettings } from './settings';
import { serveStructure } from './structure';
import { suiteRequests } from './suite-requests';
import { syncDocuments } from './sync';
import { treebankRequests } from './treebank-requests';

/** `disk` serves an editor that does not read files for the server. */
export function startServer(connection: Connection, disk?: FileSystem): void {
  const clientFiles = new ClientFiles(connection);
  const context: Context = {
    connection,
    workspace: new Workspace(clientFiles),
    capabilities: {},
    isOwnClient: false,
    settings: readSettings({}),
    unseen: new Set(),
  };
  const publisher = new Publisher(context);

  const takeSettings = async (pushed?: { chartwright?: unknown }): Promise<void> => {
    const section: unknown = canAskForSettings(context.capabilities)
      ? await connection.workspace.getConfiguration('chartwright')
      : pushed?.chartwright;
    const settings = readSettings(section);
    if (JSON.stringify(settings) === JSON.stringify(context.settings)) return;
    context.settings = settings;
    publisher.changedAt(context.workspace.openUris);
    publisher.refreshHints();
  };

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    context.capabilities = capabilities;
    context.isOwnClient = (initializationOptions as InitializationOptions | undefined)?.isOwnClient === true;
    if (!context.isOwnClient && disk) context.workspace = new Workspace(disk);
    return { capabilities: serverCapabilities(context.isOwnClient), serverInfo: { name: 'Chartwright' } };
  });

  connection.onInitialized(async () => {
    await takeSettings();
    if (context.isOwnClient) await registerForOwnClient(connection);
    if (context.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      await connection.client.register(DidChangeConfigurationNotification.type, { section: 'chartwright' });
    }
  });

  connection.onDidChangeConfiguration(
    ({ settings }: { settings?: { chartwright?: unknown } }) => void takeSettings(settings),
  );

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const uris = changes.map(({ uri }) => normalUri(uri));
    forgetOffers();
    for (const uri of uris) {
      clientFiles.forget(uri);
      context.workspace.savedAnew(uri);
    }
    void Promise.all(uris.map((uri) => context.workspace.learnEncoding(uri))).then(() => publisher.changedAt(uris));
  });

  const forgetOffers = serveCodeActions(context);
  syncDocuments(context, (uris) => {
    forgetOffers();
    publisher.changedAt(uris);
  });
  serveNavigation(context);
  serveStructure(context);
  serveHints(context);
  for (const requests of [parseRequests, grammarRequests, treebankRequests, suiteRequests, letterRequests])
    serveRequests(context, requests(context));
  connection.listen();
}
