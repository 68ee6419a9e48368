import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { IconButton } from './buttons';

const STEP_MS = 900;

interface Props {
  index: number;
  total: number;
  caption: string;
  /** Playing waits until the last step is shown. */
  isWaiting?: boolean;
  onChange: (index: number) => void;
  children?: ComponentChildren;
}

export function Stepper({ index: wanted, total, caption, isWaiting = false, onChange, children }: Props): JSX.Element {
  const [isPlaying, setPlaying] = useState(false);
  const index = Math.min(wanted, total - 1);
  const isAtEnd = index === total - 1;
  useEffect(() => {
    if (isAtEnd) setPlaying(false);
    if (!isPlaying || isAtEnd || isWaiting) return;
    const timer = setTimeout(() => onChange(index + 1), STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, index, isAtEnd, isWaiting]);
  const go = (to: number): void => {
    setPlaying(false);
    onChange(to);
  };
  const toggle = (): void => {
    if (!isPlaying && isAtEnd) onChange(0);
    setPlaying(!isPlaying);
  };
  return (
    <div class="stepper" role="group" aria-label="Steps">
      <div class="bar">
        <IconButton icon={isPlaying ? 'pause' : 'play'} label={isPlaying ? 'Pause' : 'Play'} onClick={toggle} />
        <IconButton icon="previous" label="Step back" isOff={index === 0} onClick={() => go(index - 1)} />
        <IconButton icon="next" label="Step forward" isOff={isAtEnd} onClick={() => go(index + 1)} />
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={`${index + 1} of ${total}`}
          min={0}
          max={total - 1}
          value={index}
          onInput={({ currentTarget }) => go(currentTarget.valueAsNumber)}
        />
        <span class="quiet">{`${index + 1} / ${total}`}</span>
        {children}
      </div>
      <p class="caption" aria-live="polite" title={caption}>
        {caption}
      </p>
    </div>
  );
}
