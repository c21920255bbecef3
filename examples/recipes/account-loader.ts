import { fmt, nil, Try } from "errorf";
import { redirect, type LoaderFunctionArgs } from "react-router";
import { rethrowResponse } from "./rethrow-response.ts";

interface Account {
  user: string;
}

function loadAccount(request: Request): Account {
  const user = new URL(request.url).searchParams.get("user");
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- React Router redirects this way
  if (user === null) throw redirect("/users");
  return { user };
}

export function loader({ request }: LoaderFunctionArgs): Account {
  const [account, err] = Try(() => loadAccount(request));
  rethrowResponse(err);
  if (err !== nil) throw fmt.Errorf("loading the account: %w", err);
  return account;
}
