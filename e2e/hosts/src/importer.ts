// Imports the mocked modules in every way.
import os, { hostname } from "node:os";
import * as barrel from "./barrel";
import * as diskNamespace from "./disk";
// @ts-expect-error: it stands for a CommonJS module, whose default import is the whole
import disk, { read } from "./disk";
import http, { Agent } from "./http";
import * as mailNamespace from "./mail";
import greet, { LIMIT, send } from "./mail";

export const namespace = () => mailNamespace;
export const limit = () => LIMIT;
export const useMail = () => [send("a"), greet("b"), mailNamespace.send("c"), mailNamespace.default("d")];
export const useBarrel = () => [barrel.send("a"), barrel.LIMIT];
export const useDisk = () => [read("a"), disk.read("b"), diskNamespace.read("c")];
export const useHttp = () => [http.get("/"), new Agent("a").host];
export const useOs = () => [os.hostname(), hostname()];
