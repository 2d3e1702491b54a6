# A new version waits a week, by when most hijacked ones have been withdrawn. A security update does not wait.
version: 2
updates:
  - package-ecosystem: npm
    directories: [/, /examples/cdktf, /examples/cdktn, /test/template]
    schedule: { interval: weekly }
    cooldown: { default-days: 7 }
    # What goes into the release gets a pull request of its own.
    groups:
      tools: { dependency-type: development }
    # The types are those of the oldest Node that the provider runs on.
    ignore:
      - { dependency-name: "@types/node", update-types: ["version-update:semver-major"] }

  - package-ecosystem: github-actions
    directory: /
    schedule: { interval: weekly }
    cooldown: { default-days: 7 }
    groups:
      actions: { patterns: ["*"] }
