import fastify from "fastify";
import { handle, handleHttpError } from "./fastify-adapter.ts";
import { readProfile } from "./profiles.ts";

export const app = fastify();
app.setErrorHandler(handleHttpError);

app.get<{ Params: { user: string } }>(
  "/profiles/:user",
  handle(async (request) => ({ profile: await readProfile(request.params.user) })),
);
