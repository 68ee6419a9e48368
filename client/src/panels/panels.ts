import { safeParse } from 'valibot';
import { type ExtensionContext, ViewColumn, type WebviewPanel, window } from 'vscode';
import { savedState, type Subject } from '../../../server/src/protocol/messages';
import type { Server } from '../server';
import { onMove } from '../unsaved';
import { Panel } from './panel';

const VIEW_TYPE = 'chartwright.panel';

/** One panel for each kind of subject. They come back after a reload of the window. */
export class Panels {
  private readonly open = new Map<Subject['kind'], Panel>();

  constructor(
    private readonly server: Server,
    private readonly context: ExtensionContext,
  ) {
    context.subscriptions.push(
      ...onMove((from, to) => this.open.forEach((panel) => panel.deliver({ type: 'moved', from, to }))),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (view, state: unknown) => {
          const saved = safeParse(savedState, state);
          if (saved.success && !this.open.has(saved.output.subject.kind)) this.adopt(view, saved.output.subject.kind);
          else view.dispose();
        },
      }),
    );
  }

  /** Beside the editor, which keeps the focus. */
  show(subject: Subject): void {
    (this.open.get(subject.kind) ?? this.create(subject.kind)).show(subject);
  }

  private create(kind: Subject['kind']): Panel {
    return this.adopt(
      window.createWebviewPanel(VIEW_TYPE, 'Chartwright', {
        viewColumn: this.freeColumn(),
        preserveFocus: true,
      }),
      kind,
    );
  }

  /** A column that holds a panel already, or else another editor, so that a third does not squeeze them. */
  private freeColumn(): ViewColumn {
    const own = window.activeTextEditor?.viewColumn;
    const taken = [...this.open.values()].map(({ view }) => view.viewColumn);
    const editors = window.visibleTextEditors.map(({ viewColumn }) => viewColumn);
    return (
      [...taken, ...(own === undefined ? [] : editors)].find((column) => column !== undefined && column !== own) ??
      ViewColumn.Beside
    );
  }

  private adopt(view: WebviewPanel, kind: Subject['kind']): Panel {
    const panel = new Panel(view, this.server, this.context.extensionUri, (subject) => this.show(subject));
    this.open.set(kind, panel);
    view.onDidDispose(() => this.open.delete(kind));
    return panel;
  }
}
