import { errors, fmt } from "errorf";
import * as wire from "errorf/wire";
import { z } from "zod";
import { zodType } from "./zod-type.ts";

const codec = wire.NewCodec({ "zod.Error": zodType });

const { error } = z.array(z.email()).safeParse(Array(500).fill("nobody"));
const err = codec.Decode(codec.Encode(error && fmt.Errorf("import: %w", error)));
fmt.Println(errors.As(err, z.ZodError)?.issues.length);
// Output:
// 500
