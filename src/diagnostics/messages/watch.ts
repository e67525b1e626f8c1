import { error, warning, type Message } from '../diagnostic.js';

export const buildCrashed = (reason: string): Message =>
  error(
    'build-crashed',
    `This build failed unexpectedly: ${reason}`,
    'This is a bug. Please report it, with what "axolotl build" prints under AXOLOTL_DEBUG=1.',
  );

export const cannotWatch = (reason: string): Message =>
  warning(
    'cannot-watch',
    `The system will not report changes, so the files are checked every second: ${reason}`,
    'Close other watchers, or raise the limit: on Linux, fs.inotify.max_user_watches and max_user_instances.',
  );
