#!/usr/bin/env node
// Node 22 and later can keep compiled code between starts. Its default folder is one that other users can write to.
const { enableCompileCache } = require("node:module");
const { HOME, XDG_CACHE_HOME = HOME && `${HOME}/.cache` } = process.env;
if (XDG_CACHE_HOME?.startsWith("/")) enableCompileCache?.(`${XDG_CACHE_HOME}/terraform-provider-deepmerge`);
require("./lib/main.cjs");
