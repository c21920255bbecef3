import { initTRPC } from "@trpc/server";
import { errors, sql } from "errorf";
import { ErrOverQuota, publicCodec } from "./app-codec.ts";

const publicErrors = [sql.ErrNoRows, ErrOverQuota];

export const t = initTRPC.create({
  errorFormatter({ shape, error }) {
    const publicErr = publicErrors.find((target) => errors.Is(error, target));
    const data = { ...shape.data, stack: undefined, failure: publicCodec.Encode(publicErr) };
    return { ...shape, message: publicErr?.message ?? error.code, data };
  },
});
