import express from "express";
import { handle, handleError } from "./express-adapter.ts";
import { readProfile } from "./profiles.ts";

export const app = express();

app.use(express.json());

app.get(
  "/profiles/:user",
  handle<{ user: string }>(async (req, res) => {
    res.json({ profile: await readProfile(req.params.user) });
  }),
);

app.use(handleError);
