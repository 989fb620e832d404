packages:
  - packages/*

allowBuilds:
  # These ship their binaries prebuilt.
  "@photostructure/sqlite": false
  esbuild: false
  # These would slow the first start by a compile, and decibri does their job. `npm run build:naudiodon` builds them.
  naudiodon: false
  segfault-handler: false

packageExtensions:
  # It parses with TypeScript's JavaScript API, which version 7 does not have.
  dependency-cruiser:
    dependencies:
      typescript: ^5.9.0
