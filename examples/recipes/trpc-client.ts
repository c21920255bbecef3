import { TRPCClientError } from "@trpc/client";
import { errors, nil, Try, type Result } from "errorf";
import { publicCodec } from "./app-codec.ts";

/** Like `Try`, but a public error is decoded. Any other, such as a network failure, stays as it is. */
export async function tryCall<T>(call: Promise<T>): Promise<Result<T>> {
  const [value, err] = await Try(call);
  if (err === nil) return [value, nil];
  const data = errors.As(err, TRPCClientError)?.data as { failure?: unknown } | undefined;
  return [nil, publicCodec.Decode(data?.failure) ?? err];
}
