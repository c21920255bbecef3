import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createTRPCClient, httpLink, routerType } from "@trpc/client";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { errors, fmt, sql } from "errorf";
import { tryCall } from "./trpc-client.ts";
import { t } from "./trpc-server.ts";

function findUser(): string {
  throw fmt.Errorf("secret table: %w", sql.ErrNoRows);
}

const router = t.router({ user: t.procedure.query(findUser) });
const server = createHTTPServer({
  router,
  onError: ({ error }) => console.error(errors.Report(error)),
});
await once(server.listen(0, "127.0.0.1"), "listening");

const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const client = createTRPCClient({
  router: routerType<typeof router>(),
  links: [httpLink({ url })],
});
const [, err] = await tryCall(client.user.query());
fmt.Println(err, errors.Is(err, sql.ErrNoRows));
server.close();
// Output:
// sql: no rows in result set true
