version: v2
modules:
  - path: proto/src/main/proto
lint:
  use:
    - STANDARD
    - COMMENTS
breaking:
  use:
    - FILE
  # The releases left these options unset, and buf counts setting one as a change. The values for C#,
  # PHP and Ruby are what protoc derived before, and Go had none. ProtoOptionsTest holds each value.
  except:
    - FILE_SAME_CSHARP_NAMESPACE
    - FILE_SAME_GO_PACKAGE
    - FILE_SAME_PHP_NAMESPACE
    - FILE_SAME_RUBY_PACKAGE
