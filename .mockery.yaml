# yaml-language-server: $schema=schema/mockery.schema.json
# The mocks that mocker's own tests use. Each project under e2e/ has a config of its own.
packages:
  ./src/source/names/file-scope.ts:
    interfaces: [ImportStyle]
