import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { render } from 'preact-render-to-string';
import { printable } from './printable';

/** A text that is made piece by piece, so that its reader can pause between them. A piece may be empty. */
export type Pieces = Iterable<string>;

type Draw = () => ComponentChildren;

const Postponed = createContext<Draw[]>([]);

/** No text of a user's can look like this, since it is escaped. */
const HOLE = '<template></template>';

/** A part of the markup that is a piece of its own. */
export function Later({ draw }: { draw: Draw }): JSX.Element {
  useContext(Postponed).push(draw);
  return <template />;
}

export function* renderInPieces(markup: ComponentChildren): Pieces {
  const postponed: Draw[] = [];
  const around = printable(render(<Postponed.Provider value={postponed}>{markup}</Postponed.Provider>)).split(HOLE);
  for (const [index, text] of around.entries()) {
    yield text;
    if (index < postponed.length) yield* renderInPieces(postponed[index]());
  }
}

export function whole(pieces: Pieces): string {
  return [...pieces].join('');
}
