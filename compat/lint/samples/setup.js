// Code for the whole config in docs/lint.md. Each sample is the body of an async function.

/** Returns a module that holds `body`. It imports only what it uses, as the config demands. */
export function moduleOf(body) {
  const used = (names) =>
    names.filter((name) => body.match(`(?<![.\\w])${name.replace("type ", "")}\\b`));
  const library = "context deferring errors fmt fs io nil Try".split(" ");
  const own = "app fastify logger find save close reader ids signal".split(" ");
  const types = ["type Request", "type Response", "type NextFunction", "type RequestHandler"];
  return `import { ${used([...library, "type error"])} } from "errorf";
import { ${used(types)} } from "express";
import { ${used(own)} } from "../declared.js";
export async function sample() { ${body} }
`;
}

/** What the samples call. Express, Fastify and pino come with their own types. */
export const declared = `
import type { error, Result } from "errorf";
import type { Express } from "express";
import type { FastifyInstance } from "fastify";
import type { Logger } from "pino";
export declare const app: Express, fastify: FastifyInstance, logger: Logger;
export declare const ids: number[], signal: AbortSignal;
export declare const reader: { Read(buf: number[]): Result<number>; ReadByte(): Promise<Result<number>> };
export declare function find(id?: number): Promise<Result<{ name: string }>>;
export declare function save(id?: number): error;
export declare function close(): error;
`;

const route = (body) => `app.get("/", async (req, res, next) => { ${body} });`;
const failing = "const [u, err] = await find(); if (err !== nil) return err;";
const deferred = (body) =>
  `return deferring((defer) => { let err = save(); defer((frame) => { ${body} }); return err; });`;

/** The mistakes, under the only rule that must report each. */
export const mistakes = {
  "@typescript-eslint/no-unused-vars": ["const [u, err] = await find(); return u?.name;"],
  "no-useless-assignment": [
    "let err = save(); if (err !== nil) return err; err = close(); return nil;",
  ],
  "@typescript-eslint/no-floating-promises": [
    "deferring(async (defer) => { defer(() => void close()); });",
  ],
  "errorf/no-mistaken-error": [
    "const [err, user] = await Try(async () => ({ name: 'a' })); if (err) return err; return user?.name;",
    "const [parseError, data] = Try(() => JSON.parse('1')); if (parseError) throw parseError; return data;",
    "return find().then(([err, user]) => err ?? user);",
    route("res.json(await find());"),
    route("const user = await find(); res.status(200).json({ user });"),
    route("res.send(await Promise.all(ids.map(find)));"),
    'fastify.get("/", async (request, reply) => reply.send(await find()));',
    "return JSON.stringify(await find());",
    "const err = save(); if (err !== undefined) return err; return close();",
    "const [u, err] = await find(); return err === undefined ? u : nil;",
    "if (errors.AsType(save(), TypeError)) return 400; return 500;",
    "const found = errors.AsType(save(), TypeError); return found ? 400 : 500;",
  ],
  "errorf/no-dropped-error": [
    route(`${failing} res.json(u);`),
    route(`${failing} return res.json(u);`),
    route("return save();"),
    route("const err = save(); return err ?? res.end();"),
    route("if (!req.query.id) return fs.ErrNotExist; next();"),
    route('const err = save(); if (err) return fmt.Errorf("saving: %w", err); res.end();'),
    "app.use((req, res, next) => { const err = save(); if (err) return err; next(); });",
    'app.route("/").post([(req: Request, res: Response) => save()]);',
    `async function show(req: Request, res: Response) { ${failing} return res.json(u); } app.get("/", show);`,
    `const show: RequestHandler = async (req, res) => { ${failing} res.json(u); }; return show;`,
    "const guard = () => (req: Request, res: Response, next: NextFunction) => save() ?? next(); app.use(guard());",
    "app.use((thrown: unknown, req: Request, res: Response, next: NextFunction) => save());",
    'const auth = (req: Request, res: Response) => save(); app.get("/", [auth]);',
    "const auth = (req: Request, res: Response) => save(); app.use(...(ids.length > 0 ? [auth] : []));",
    'const auth = async () => save(); fastify.get("/", { preHandler: auth }, async () => 1);',
    "const main = async () => save(); await main().then(() => process.exit(0));",
    "const withTx = <T,>(work: () => Promise<T>) => work(); return withTx(find);",
    "app.listen().on('close', () => close());",
    "setTimeout(() => save(), 1);",
    "await deferring(async (defer) => { defer(() => close()); });",
    'fastify.get("/", () => find());',
    'fastify.route({ method: "GET", url: "/", handler: () => find() });',
  ],
  "errorf/prefer-as": ["try { BigInt(''); } catch (e) { return e instanceof RangeError; }"],
  "errorf/prefer-is": ["return fetch('').catch((e) => e.code === 'ECONNRESET');"],
  "errorf/no-overwritten-error": [
    "let err: error = nil; for (const x of ids) { err = save(x); } return err;",
    "let err: error = nil; for (let i = 0; i < 3; i++) [, err] = await find(i); return err;",
    "let err: error = nil; ids.forEach((x) => { err = save(x); }); return err;",
    deferred("err = close();"),
    deferred("err = errors.Join(err, close());"),
    deferred('if (frame.err !== nil) err = fmt.Errorf("saving: %w", frame.err);'),
  ],
  "errorf/no-wrong-error": [
    "const err = save(); if (err === nil) return err; return nil;",
    "const err = save(); if (!err) return err; return close();",
    "const [u, err] = await find(); if (err === nil) return [nil, err]; return [u?.name, nil];",
  ],
};

/** Correct code, on which no rule may report. */
export const correct = [
  "const [n, err] = reader.Read([]); if (err === io.EOF) return [n, nil]; return [n, err];",
  "for (;;) { const [, err] = await reader.ReadByte(); if (err !== nil) return err !== io.EOF ? err : nil; }",
  "const err = save(); if (err === fs.SkipDir || err === fs.SkipAll) return nil; return err;",
  "return context.Err(signal) === context.DeadlineExceeded;",
  "const err = context.Err(signal); return err !== context.Canceled;",
  "const err = save(); return err === context.Err(signal) ? nil : err;",
  'let err: error = nil; for (let i = 0; i < 3; i++) { if ((err = save()) === nil) return nil; } return fmt.Errorf("after 3: %w", err);',
  'let err: error, i = 0; do { if (!(err = save())) return nil; } while (++i < 3); return fmt.Errorf("after 3: %w", err);',
  "let err: error = nil; for (let i = 0; i < 3; i++) { err = save(); if (err === nil) break; } return err;",
  "const err = save(); logger.info({ ok: err === nil }); return err;",
  'const err = save(); logger.info({ gone: errors.Is(err, fs.ErrNotExist) }, err ? "failed" : "saved"); return err;',
  "const [_, err] = await find(); try { JSON.parse(''); } catch (e) { return nil; } return err;",
  route("const [u, err] = await find(); if (err !== nil) return next(err); return res.json(u);"),
  "app.use((thrown: unknown, req: Request, res: Response, next: NextFunction) => res.sendStatus(500));",
  // Fastify answers with what the handler returns, an error too.
  `fastify.get("/", async () => { ${failing} return u; });`,
  "const handle = (fn: (res: Response) => error): RequestHandler => (req, res, next) => next(fn(res)); app.use(handle(() => save()));",
  deferred("err = close(); frame.err = errors.Join(frame.err, err);"),
  // What the report on a deferred function advises.
  "await deferring(async (defer) => { defer(() => void close()); defer(async () => void (await find())); });",
  "return deferring(async (defer) => { defer(async (frame) => { const [, err] = await find(); frame.err = errors.Join(frame.err, err); }); return save(); });",
];
