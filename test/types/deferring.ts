import { deferring, errors, nil, type error, type Result, type Results } from "errorf";
import { typeOf } from "./equal.ts";

interface User {
  name: string;
}
declare class HttpError extends Error {
  status: number;
}
declare const err: error;
declare function findUser(): User | null;
declare function touch(): Promise<void>;

export function nullableUser(): User | null {
  return deferring((defer) => {
    // @ts-expect-error the error would be returned as the user
    defer((frame) => (frame.err = err));
    defer((frame) => typeOf(frame.err).is<error>());
    return findUser();
  });
}

export async function nullableUserAsync(): Promise<User | null> {
  return deferring(async (defer) => {
    // @ts-expect-error the error would be returned as the user
    defer((frame) => (frame.err = err));
    return findUser();
  });
}

export async function nullableUserAwaited(): Promise<User | null> {
  return await deferring(async (defer) => {
    // @ts-expect-error the error would be returned as the user
    defer((frame) => (frame.err ??= err));
    return findUser();
  });
}

export function endsInNullableUser(): [number, User | null] {
  return deferring((defer) => {
    // @ts-expect-error the error would be returned as the user
    defer((frame) => (frame.err = err));
    return [1, findUser()];
  });
}

export function listOfOptionalUsers(): (User | undefined)[] {
  return deferring((defer) => {
    // @ts-expect-error the error would be returned as the last user
    defer((frame) => (frame.err = err));
    return [findUser() ?? undefined];
  });
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is what Promise.all gives
export function endsInVoid(): Promise<[User | null, void]> {
  return deferring(async (defer) => {
    // @ts-expect-error the error would be returned as the result of touch
    defer((frame) => (frame.err = err));
    return Promise.all([findUser(), touch()]);
  });
}

type Assign = (fn: (frame: { err: error }) => unknown) => void;
declare function closeLater(defer: Assign): void;

export const soundResults = {
  error: (): error => deferring((defer) => (defer((frame) => (frame.err = err)), nil)),
  result: (): Result<User | null> =>
    deferring((defer) => (defer((frame) => (frame.err = err)), [findUser(), nil])),
  results: (): Promise<Results<[User | null, number]>> =>
    deferring(async (defer) => (defer((frame) => (frame.err = err)), [findUser(), 1, nil])),
  subclass: (): HttpError | null =>
    deferring((defer) => (defer((frame) => (frame.err = err)), nil)),
  goError: (): errors.GoError | null =>
    deferring((defer) => (defer((frame) => (frame.err = err)), nil)),
  errorLike: (): [User | null, { message: string; code: string } | null] =>
    deferring((defer) => (defer((frame) => (frame.err = err)), [nil, nil])),
  number: (): number => deferring((defer) => (defer((frame) => (frame.err = err)), 7)),
  optional: (): User | undefined =>
    deferring((defer) => (defer((frame) => (frame.err = err)), undefined)),
  void: (): void => deferring((defer) => defer((frame) => (frame.err = err))),
  list: (): User[] => deferring((defer) => (defer((frame) => (frame.err = err)), [])),
  unknown: (): unknown => deferring((defer) => (defer((frame) => (frame.err = err)), findUser())),
  any: (): ReturnType<typeof JSON.parse> =>
    deferring((defer) => (defer((frame) => (frame.err = err)), 1)),
  helper: (): error => deferring((defer) => (closeLater(defer), nil)),
  generic: <T>(fn: () => T): T => deferring((defer) => (defer((frame) => (frame.err = err)), fn())),
  genericHelper: <T>(fn: () => T): T => deferring((defer) => (closeLater(defer), fn())),
  genericAsync: async <T>(fn: () => Promise<T>): Promise<T> =>
    deferring(async (defer) => (defer((frame) => (frame.err = err)), fn())),
  genericResult: <T>(value: T): Result<T> =>
    deferring((defer) => (defer((frame) => (frame.err = err)), [value, nil])),
  genericResultAsync: async <T>(value: T): Promise<Result<T>> =>
    deferring(async (defer) => (defer((frame) => (frame.err = err)), [value, nil])),
  genericList: <T>(values: T[]): T[] =>
    deferring((defer) => (defer((frame) => (frame.err = err)), values)),
  errorOrUndefined: (): Error | undefined =>
    deferring((defer) => (defer((frame) => (frame.err = err)), undefined)),
  explicit: () => deferring<error, error>((defer) => (defer((frame) => (frame.err = err)), nil)),
};

export function alwaysThrows(): number {
  return deferring((defer) => {
    defer((frame) => (frame.err = err));
    throw new Error("failed");
  });
}

export function optionalArgument() {
  // An argument gives a contextual type too.
  console.log(deferring((defer) => (defer((frame) => (frame.err = err)), err)));
  const [value, failure] = deferring((defer) => (defer((frame) => (frame.err = err)), [1, err]));
  typeOf(value).is<1>();
  typeOf(failure).is<error>();
}

export function explicitTypeArguments<T>(value: T): T {
  const result = deferring<T, T>(() => value);
  return result;
}
