import type { EnvHttpProxyAgent } from 'undici';
import type { Message } from '../../diagnostics/diagnostic.js';
import { badProxy } from '../../diagnostics/messages/remote.js';
import { parseHttpUrl } from './request.js';

export interface ProxySetting {
  /** The environment variable that names the proxy. */
  variable: string;
  url: URL;
}

export type Fetch = (
  url: URL,
  init: { method: string; headers: [string, string][]; body: string; redirect: 'manual'; signal: AbortSignal },
) => Promise<Response>;

/** These hosts bypass the proxy, which would otherwise connect to its own machine instead of the user's. */
const LOCAL_HOST = /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

/** Returns the proxy that the environment sets for a URL's protocol. `NO_PROXY` is applied later, by undici. */
export function findProxy(server: URL): ProxySetting | Message | undefined {
  if (LOCAL_HOST.test(server.hostname)) return undefined;
  const name = server.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const variable = [name, name.toUpperCase()].find((candidate) => process.env[candidate]?.trim());
  if (!variable) return undefined;
  const value = process.env[variable]!.trim();
  // A SOCKS proxy cannot be used. It is often set for other programs, so it must not fail the command.
  if (/^socks\w*:/i.test(value)) return undefined;
  const url = parseHttpUrl(value.includes('://') ? value : `http://${value}`);
  return url ? { variable, url } : badProxy(variable);
}

/** Returns a `fetch` that goes through the proxy, unless `NO_PROXY` lists the server. */
export function createProxyFetch({ url: { href } }: ProxySetting): Fetch {
  let agent: EnvHttpProxyAgent | undefined;
  return async (url, init) => {
    const undici = await import('undici');
    // Tunnel only https, because many proxies allow CONNECT to no port but 443.
    agent ??= new undici.EnvHttpProxyAgent({ httpProxy: href, httpsProxy: href, proxyTunnel: false });
    try {
      return (await undici.fetch(url, { ...init, dispatcher: agent })) as unknown as Response;
    } catch (thrown) {
      // A CONNECT that the proxy never answers outlives the aborted request, and would keep Node running.
      await agent.destroy();
      agent = undefined;
      throw thrown;
    }
  };
}
