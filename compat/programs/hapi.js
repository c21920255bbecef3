// Gives each kind of error to Boom, which clones it, and prints as JSON what hapi then logs.

import Boom from "@hapi/boom";
import Hapi from "@hapi/hapi";
import { makeEach } from "./kinds.js";

const factsOf = ({ name, message, stack }) => ({ name, message, stack });

const logged = [];
for (const [kind, err] of Object.entries(makeEach())) {
  const boom = Boom.badImplementation(err);
  let log = "";
  console.error = (...words) => (log += words.join(" "));
  const server = Hapi.server();
  server.route({ method: "GET", path: "/", handler: () => Promise.reject(boom) });
  await server.inject("/");
  logged.push({ kind, original: factsOf(err), clone: factsOf(boom), log });
}
console.log(JSON.stringify(logged));
