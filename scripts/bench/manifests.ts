// Kubernetes manifests of 100 lines each, and a patch for each.

import { many } from "../../test/support/over-limit.ts";

function container(name: string): string {
  const lines = [
    `- name: ${name}`,
    `  image: example.com/${name}:1.0`,
    "  env:",
    ...many(12, (i) => [`    - name: SETTING_${i}`, `      value: "${i}"`]).flat(),
    "  ports:",
    ...many(3, (i) => [`    - containerPort: ${8000 + i}`, `      name: port-${i}`]).flat(),
    "  volumeMounts:",
    ...many(3, (i) => [`    - mountPath: /data/${i}`, `      name: data-${i}`]).flat(),
  ];
  return lines.map((line) => `        ${line}\n`).join("");
}

const head = (i: number): string =>
  `apiVersion: apps/v1\nkind: Deployment\nmetadata:\n  name: app-${i}\n  namespace: shop\n`;

const manifest = (i: number): string => `${head(i)}spec:
  replicas: 1
  template:
    metadata:
      labels:
        app: app-${i}
    spec:
      volumes:
${many(3, (n) => `        - name: data-${n}\n          emptyDir: {}\n`).join("")}      containers:
${container("app")}${container("proxy")}`;

const patch = (i: number): string => `${head(i)}spec:
  replicas: 3
  template:
    spec:
      containers:
        - name: app
          image: example.com/app:2.0
          env:
            - name: SETTING_3
              value: changed
            - name: ADDED
              value: "${i}"
          ports:
            - containerPort: 9000
`;

/** Two texts. */
export function manifestsWithPatches(count: number): string[] {
  return [manifest, patch].map((write) => many(count, write).join("---\n"));
}
