// Runs etcd and kube-apiserver in a network of their own, which has only loopback. `api-server.ts` starts this under
// `unshare`, and reaches the server through a Unix socket. All of it ends when the standard input closes.

import { execFileSync, spawn } from "node:child_process";
import { connect, createServer } from "node:net";

const [folder, etcd, apiServer] = process.argv.slice(2);
const [ETCD, PORT] = ["http://127.0.0.1:2379", 6443];

process.chdir(folder);
execFileSync("ip", ["link", "set", "lo", "up"]);
const start = (command, args) => spawn(command, args, { stdio: ["ignore", "ignore", "inherit"] }).on("exit", stop);
const servers = [
  start(etcd, ["--data-dir=etcd", `--listen-client-urls=${ETCD}`, `--advertise-client-urls=${ETCD}`]),
  start(apiServer, [
    `--etcd-servers=${ETCD}`,
    `--secure-port=${PORT}`,
    "--bind-address=127.0.0.1",
    "--advertise-address=127.0.0.1",
    "--endpoint-reconciler-type=none",
    "--service-cluster-ip-range=192.0.2.0/24",
    "--cert-dir=certificates",
    "--token-auth-file=tokens.csv",
    "--service-account-issuer=https://example.com",
    "--service-account-key-file=key.pem",
    "--service-account-signing-key-file=key.pem",
    // A pod would need the account "default", which only a controller makes.
    "--disable-admission-plugins=ServiceAccount",
    // The cache needs reports of progress that conda-forge's etcd is too old to give.
    "--watch-cache=false",
  ]),
];

function stop() {
  for (const server of servers) server.kill("SIGKILL");
  process.exit();
}

createServer((outside) => {
  const inside = connect(PORT, "127.0.0.1");
  for (const end of [inside, outside]) end.on("error", () => outside.destroy());
  outside.pipe(inside).pipe(outside);
}).listen("socket");
process.stdin.on("close", stop).resume();
