import { readFile } from "node:fs/promises";
import { errors, fmt, fs } from "errorf";
import { ErrNotFound, HttpError } from "./answer.ts";

export async function readProfile(user: string): Promise<string> {
  if (!/^\w{1,64}$/.test(user)) throw new HttpError(400, errors.New("not a user name"));
  try {
    return await readFile(`profiles/${user}.txt`, "utf8");
  } catch (err) {
    if (errors.Is(err, fs.ErrNotExist)) throw fmt.Errorf("%v: %w", user, ErrNotFound);
    throw fmt.Errorf("reading the profile of %v: %w", user, err);
  }
}
