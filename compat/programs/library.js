// The installed package, for the tests that use it in their own process.

export * from "errorf";
export * as wire from "errorf/wire";
