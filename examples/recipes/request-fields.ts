import type { IncomingHttpHeaders, OutgoingHttpHeaders } from "node:http";

/** Only these headers are logged. `referer` and `location` are left out, since they have queries. */
const loggedHeaders = ["content-length", "content-type", "host", "user-agent", "x-request-id"];

/** A request of Node, Express or Fastify. */
interface Request {
  id?: unknown;
  method?: string | undefined;
  url?: string | undefined;
  originalUrl?: string;
  headers: IncomingHttpHeaders;
  socket?: { remoteAddress?: string | undefined; remotePort?: number | undefined };
}

interface Response {
  statusCode: number;
  headersSent: boolean;
  getHeaders(): OutgoingHttpHeaders;
}

function pickHeaders(headers: IncomingHttpHeaders | OutgoingHttpHeaders) {
  return Object.fromEntries(loggedHeaders.map((name) => [name, headers[name]]));
}

/** Returns what to log for `request`. */
export function requestFields(request: Request): Record<string, unknown> {
  // A URL in absolute form starts with an origin, which can have credentials.
  const originOrQuery = /^\w+:\/\/[^/?#]*|[?#].*/gs;
  return {
    id: request.id,
    method: request.method,
    url: (request.originalUrl ?? request.url)?.replace(originOrQuery, ""),
    headers: pickHeaders(request.headers),
    remoteAddress: request.socket?.remoteAddress,
    remotePort: request.socket?.remotePort,
  };
}

/** Returns what to log for `response`. */
export function responseFields(response: Response): Record<string, unknown> {
  return {
    statusCode: response.headersSent ? response.statusCode : null,
    headers: pickHeaders(response.getHeaders()),
  };
}
