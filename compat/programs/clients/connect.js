// Real clients, each with an explicit loopback address and dummy keys. None looks up credentials.

import process from "node:process";
import Anthropic from "@anthropic-ai/sdk";
import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { create, createFileRegistry } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import { createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-node";
import Redis from "ioredis";
import { MongoClient } from "mongodb";
import nodemailer from "nodemailer";
import OpenAI from "openai";
import pg from "pg";
import Stripe from "stripe";

process.env.AWS_EC2_METADATA_DISABLED = "true";

/** `open` answers by the path, `shut` refuses, and the other two are real servers. */
export const { open, shut, redis, postgres } = JSON.parse(process.argv[2]);

export function hostAndPort(address) {
  const [host, port] = address.split(":");
  return { host, port: Number(port) };
}

export function abortedSoon() {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 100);
  return controller.signal;
}

export async function s3(address, route, requestHandler, options) {
  const client = new S3Client({
    endpoint: `http://${address}`,
    forcePathStyle: true,
    region: "us-east-1",
    credentials: { accessKeyId: "dummy", secretAccessKey: "dummy" },
    defaultsMode: "standard",
    maxAttempts: 1,
    requestHandler,
  });
  await client.send(new GetObjectCommand({ Bucket: route, Key: "a" }), options);
}

const settings = (path) => ({ baseURL: `http://${path}`, apiKey: "dummy", maxRetries: 0 });

export async function openai(path, options) {
  await new OpenAI(settings(path)).models.list(options);
}

export async function anthropic(path, options) {
  await new Anthropic(settings(path)).models.list({}, options);
}

export async function stripe(address) {
  const options = { protocol: "http", maxNetworkRetries: 0, telemetry: false };
  await new Stripe("sk_test_dummy", { ...hostAndPort(address), ...options }).customers.list();
}

export async function mailer(address) {
  await nodemailer.createTransport(hostAndPort(address)).verify();
}

export async function mongo(address) {
  const options = { connectTimeoutMS: 100, serverSelectionTimeoutMS: 1500 };
  await new MongoClient(`mongodb://${address}`, options).connect();
}

export function ioredis(address, options) {
  return new Redis({ ...hostAndPort(address), ...options }).on("error", () => undefined);
}

export async function pgClient(address, options) {
  const client = new pg.Client({
    ...hostAndPort(address),
    user: "postgres",
    password: "dummy",
    ...options,
  });
  await client.on("error", () => undefined).connect();
  return client;
}

export function rpc(path, options) {
  const file = create(FileDescriptorProtoSchema, {
    name: "a.proto",
    syntax: "proto3",
    messageType: [{ name: "M" }],
    service: [{ name: "S", method: [{ name: "Call", inputType: ".M", outputType: ".M" }] }],
  });
  const service = createFileRegistry(file, () => undefined).getService("S");
  const transport = createConnectTransport({ baseUrl: `http://${path}`, httpVersion: "1.1" });
  return createClient(service, transport).call({}, options);
}
