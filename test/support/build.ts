import { execFileSync } from 'node:child_process';

export function setup() {
  execFileSync(process.execPath, ['build.mjs', 'build'], { stdio: 'inherit' });
}
