version: v2
inputs:
  - directory: ../../../proto/src/main/proto
plugins:
  - local: protoc-gen-es
    out: generated
    opt: [target=js+dts, import_extension=js]
