import { jest } from '@jest/globals';
import dns from 'node:dns';
import { createServer } from 'node:http';
import { listen } from '../../../test/support/http.js';
import { createClient } from './client.js';
import { secondsUntilRetry } from './retry.js';

const QUERY = { query: '{ a }' };
const answering = (a) => createServer((_, response) => response.end(JSON.stringify({ data: { a } })));

describe('retries', () => {
  const date = 'Mon, 01 Jan 2024 00:00:00 GMT';
  test.each([
    [429, { 'retry-after': '7' }, [7, 7, 7, undefined]],
    [429, { 'retry-after': '0' }, [1, 1, 1, undefined]],
    [429, { 'retry-after': 'Mon, 01 Jan 2024 00:00:09 GMT', date }, [9, 9, 9, undefined]],
    [429, { 'retry-after': '-1' }, [1, 2, 4, undefined]],
    [429, {}, [1, 2, 4, undefined]],
    [429, { 'retry-after': '61' }, [undefined]],
    [503, { 'retry-after': '2' }, [2, undefined]],
    [503, {}, [undefined]],
    [200, { 'retry-after': '2' }, [undefined]],
  ])('%d with %j waits %j', (status, headers, waits) => {
    expect(waits.map((_, retries) => secondsUntilRetry(status, new Headers(headers), retries))).toEqual(waits);
  });

  test.each(['wait', '{"errors":[{"message":"wait"}]}'])('a lasting 429 with %s is a rate limit', async (body) => {
    const { url } = await listen(createServer((_, reply) => reply.writeHead(429, { 'retry-after': '900' }).end(body)));
    const { message } = await createClient({ url }).send(QUERY);
    expect(message).toMatchObject({ code: 'remote-rate-limited', message: expect.stringContaining('900 s') });
  });
});

describe('proxies', () => {
  const { env } = process;
  beforeEach(() => {
    process.env = Object.fromEntries(Object.entries(env).filter(([name]) => !/_proxy$/i.test(name)));
    // Every host name leads to this machine, so no request can leave it.
    const { lookup } = dns;
    jest.spyOn(dns, 'lookup').mockImplementation((_, ...rest) => lookup('127.0.0.1', ...rest));
  });
  afterEach(() => {
    process.env = env;
    jest.restoreAllMocks();
  });
  const hostOf = async (server) => new URL((await listen(server)).url).host;

  test.each([
    ['proxy', 'api.example.test', { HTTP_PROXY: 'http://PROXY' }],
    ['proxy', 'api.example.test', { http_proxy: 'PROXY', HTTP_PROXY: 'not a URL' }],
    ['proxy', 'api.example.test', { HTTP_PROXY: 'http://PROXY', NO_PROXY: 'other.test' }],
    ['server', 'api.example.test', { HTTP_PROXY: 'http://PROXY', NO_PROXY: 'other.test, example.test' }],
    ['server', 'api.example.test', { HTTP_PROXY: 'http://PROXY', no_proxy: '*' }],
    ['server', 'api.example.test', { HTTPS_PROXY: 'http://PROXY' }],
    ['server', 'api.example.test', { HTTP_PROXY: 'socks5://PROXY' }],
    ['server', 'localhost', { HTTP_PROXY: 'http://PROXY' }],
    ['server', '127.0.0.1', { HTTP_PROXY: 'not a URL' }],
  ])('the %s answers for %s with %j', async (expected, host, variables) => {
    const proxy = await hostOf(answering('proxy'));
    for (const [name, value] of Object.entries(variables)) process.env[name] = value.replace('PROXY', proxy);
    const { url } = await listen(answering('server'));
    expect(await createClient({ url: url.replace('127.0.0.1', host) }).send(QUERY)).toMatchObject({
      data: { a: expected },
    });
  });

  test("https is tunnelled with the proxy's credentials, and without the server's", async () => {
    const requests = [];
    const proxy = createServer().on('connect', ({ url, headers }, socket) => {
      requests.push([url, headers['proxy-authorization'], headers.authorization]);
      socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    });
    const host = await hostOf(proxy);
    process.env.HTTPS_PROXY = `http://me:hush@${host}`;
    const target = host.replace('127.0.0.1', 'api.example.test');
    const { message } = await createClient({ url: `https://${target}`, headers: ['authorization: key'] }).send(QUERY);
    expect(requests).toEqual([[target, `Basic ${btoa('me:hush')}`, undefined]]);
    expect(message.message).toContain('407');
    expect(message.fix).toContain('HTTPS_PROXY');
    expect(JSON.stringify(message)).not.toContain('hush');
  });

  test('a proxy that refuses an http request is named', async () => {
    const host = await hostOf(createServer((_, response) => response.writeHead(407).end()));
    process.env.HTTP_PROXY = host;
    const { message } = await createClient({ url: `http://${host.replace('127.0.0.1', 'api.example.test')}` }).send(
      QUERY,
    );
    expect(message.message).toContain('407');
    expect(message.fix).toContain('HTTP_PROXY');
  });

  test('a proxy that never answers is disconnected after the timeout', async () => {
    const proxy = createServer();
    const closed = new Promise((resolve) =>
      proxy.on('connect', (_, socket) => socket.resume().on('end', () => resolve(socket.destroy()))),
    );
    const host = await hostOf(proxy);
    process.env.HTTPS_PROXY = host;
    await import('undici');
    const client = createClient({ url: `https://${host.replace('127.0.0.1', 'api.example.test')}`, timeoutMs: 1000 });
    expect(await client.send(QUERY)).toMatchObject({ kind: 'timeout' });
    await closed;
  }, 20_000);

  test('an invalid proxy is an error that does not show its value', () => {
    process.env.HTTPS_PROXY = 'ftp://me:hush@127.0.0.1';
    const message = createClient({ url: 'https://api.example.test' });
    expect(message.code).toBe('remote-bad-proxy');
    expect(JSON.stringify(message)).not.toContain('hush');
  });
});
