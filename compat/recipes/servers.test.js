// docs/recipes/servers.md, with Express, Fastify, Hono and React Router.

import { testScenarios } from "./run.js";
import { startPostgres } from "../servers.js";

await testScenarios("servers.spec.js");

const postgres = await startPostgres();
const env = { DATABASE_URL: `postgres://postgres@${postgres.address}/postgres` };
await testScenarios("disconnects.spec.js", { env }).finally(postgres.stop);
