import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const PAUSE_MS = 300;

/** The sentence is parsed at Enter, or at a pause in the typing. */
export function SentenceBox({
  sentence,
  onChange,
}: {
  sentence: string;
  onChange: (sentence: string) => void;
}): JSX.Element {
  const [draft, setDraft] = useState(sentence);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const latest = useRef(onChange);
  latest.current = onChange;
  useLayoutEffect(() => setDraft(sentence), [sentence]);
  const take = (text: string, delay: number): void => {
    setDraft(text);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => latest.current(text), delay);
  };
  return (
    <input
      class="sentence"
      aria-label="Sentence"
      placeholder="Type a sentence"
      dir="auto"
      spellcheck={false}
      value={draft}
      onInput={({ currentTarget }) => take(currentTarget.value, PAUSE_MS)}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && take(currentTarget.value, 0)}
    />
  );
}
