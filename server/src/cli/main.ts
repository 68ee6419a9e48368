import { CommanderError } from 'commander';
import { Refusal } from '../core/limits';
import { NOT_DONE, warn } from './output';
import { createProgram } from './program';

// The reader of a pipe may stop early, as `head` does.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? process.exitCode : NOT_DONE),
  );
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : NOT_DONE;
      return;
    }
    warn(error instanceof Refusal ? error.message : `an internal error stopped the work: ${String(error)}`);
    process.exitCode = NOT_DONE;
  });
