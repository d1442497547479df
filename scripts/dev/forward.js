import { request as send } from 'node:http';
import { pipeline } from 'node:stream';

/** Passes a request that we have checked on to the web host at `address`, as its own page would send it. */
export function forward(request, response, address) {
  if (response.destroyed) return;
  const { host, origin, hostname, port, hash } = address;
  const authorization = `Bearer ${new URLSearchParams(hash.slice(1)).get('token')}`;
  const headers = { ...request.headers, host, origin, authorization };
  const onward = send({ hostname, port, path: request.url, method: request.method, headers, agent: false });
  onward.on('response', (answer) => {
    // The stream of events has no body until something happens.
    response.writeHead(answer.statusCode, answer.headers).flushHeaders();
    pipeline(answer, response, () => {});
  });
  onward.on('error', () => response.destroy());
  response.once('close', () => onward.destroy());
  request.pipe(onward);
}
