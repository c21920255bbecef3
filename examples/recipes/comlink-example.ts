import * as Comlink from "comlink";
import { errors, fmt, io, nil, Try, type Result } from "errorf";
import "./comlink-errors.ts";

const reader = {
  read: (): Result<string> => [nil, fmt.Errorf("read: %w", io.EOF)],
  reject: (err: unknown) => Promise.reject(errors.From(err)),
};

const { port1, port2 } = new MessageChannel();
Comlink.expose(reader, port1);
const remote = Comlink.wrap<typeof reader>(port2);

const [, returned] = await remote.read();
const [, thrown] = await Try(remote.reject(returned));
fmt.Println(errors.Is(returned, io.EOF), errors.Is(thrown, io.EOF));
port1.close();
// Output:
// true true
