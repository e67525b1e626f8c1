import type { ApolloServer, BaseContext } from '@apollo/server';
import type { Server } from 'node:http';

/** True also for a start in the background, which Apollo's serverless integrations make and requests wait for. */
function hasStarted<Context extends BaseContext>(apollo: ApolloServer<Context>): boolean {
  try {
    apollo.assertStarted('listen');
    return true;
  } catch {
    return false;
  }
}

/** Starts `apollo` when `server` begins to listen, and stops it when `server` closes. */
export function runWhileListening<Context extends BaseContext>(apollo: ApolloServer<Context>, server: Server): void {
  // Apollo refuses a second start and gives no way to wait for the first, so the caller and we share one.
  const start = apollo.start.bind(apollo);
  let started: Promise<void> | undefined;
  apollo.start = () => (started ??= hasStarted(apollo) ? Promise.resolve() : start());

  server.once('listening', () => {
    const running = apollo.start().then(
      () => true,
      (failure: unknown) => {
        server.close();
        server.emit('error', failure);
        return false;
      },
    );
    server.once('close', async () => {
      if (await running) await apollo.stop().catch((failure: unknown) => apollo.logger.error(failure));
    });
  });
}
