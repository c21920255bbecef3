import { errors } from "errorf";
import * as wire from "errorf/wire";

export const ErrOverQuota = errors.New("over quota");

const table = { "app.ErrOverQuota": ErrOverQuota };

export const codec = wire.NewCodec(table, { stacks: true });

/** For a browser, which must not see the server's stacks. */
export const publicCodec = wire.NewCodec(table);
