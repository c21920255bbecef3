import { Hono } from "hono";
import { handle } from "./hono-adapter.ts";
import { readProfile } from "./profiles.ts";

export const app = new Hono();

app.get("/profiles/:user", (c) =>
  handle(c, async () => c.json({ profile: await readProfile(c.req.param("user")) })),
);
