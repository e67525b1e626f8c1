import { once } from 'node:events';

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Serves on loopback until the test ends. */
export async function listen(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/graphql`;
  const post = (query, headers, signal) =>
    fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query }),
      signal,
    });

  async function subscribe(query, headers) {
    const leaving = new AbortController();
    const response = await post(query, { accept: 'text/event-stream', ...headers }, leaving.signal);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let text = '';
    async function first() {
      for (;;) {
        const event = /^data: (.+)\n/m.exec(text);
        if (event) return JSON.parse(event[1]);
        const { done, value } = await reader.read();
        if (done) throw new Error(`The stream ended after: ${text}`);
        text += value;
      }
    }
    return { first, leave: () => leaving.abort() };
  }

  return { url, subscribe, query: async (query, headers) => (await post(query, headers)).json() };
}
