runner: none
kinds: [interface, class]
exclude: [src/db.d.ts]
packages:
  ./src:
    config: { all: true }
  "#db":
    config: { all: true }
  ./src/legacy.js:
    config: { all: true }
