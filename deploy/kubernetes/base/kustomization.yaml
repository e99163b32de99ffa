# The four services. An overlay says where Kafka and PostgreSQL are, and opens the way to them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - network.yaml
  - pricing.yaml
  - assignment.yaml
  - orchestrator.yaml
  - quotes.yaml
  - network-policies.yaml
labels:
  - pairs:
      app.kubernetes.io/part-of: maas
      app.kubernetes.io/component: server
    includeTemplates: true
patches:
  - path: every-server.yaml
    target:
      kind: Deployment
  - path: database-access.yaml
    target:
      kind: Deployment
      name: maas-(network|orchestrator|quotes)
  - path: kafka-access.yaml
    target:
      kind: Deployment
      name: maas-(assignment|orchestrator)
configMapGenerator:
  - name: maas-settings
    literals:
      - QUARKUS_HTTP_PORT=9000
      - MAAS_NETWORK_ADDRESS=maas-network:9000
      - MAAS_PRICING_ADDRESS=maas-pricing:9000
      - MAAS_ASSIGNMENT_ADDRESS=maas-assignment:9000
      - MAAS_AUTH_PUBLIC_KEY=/secrets/auth/public-key.pem
      - MAAS_AUTH_TOKEN_FILE=/secrets/auth/token
      - MAAS_TLS_CERTIFICATE=/secrets/tls/tls.crt
      - MAAS_TLS_KEY=/secrets/tls/tls.key
      - MAAS_TLS_TRUSTED=/secrets/tls/ca.crt
      # Java would remember the pods behind a name for 30 s.
      - JDK_JAVA_OPTIONS=-XX:MaxRAMPercentage=65 -XX:+ExitOnOutOfMemoryError -Dsun.net.inetaddr.ttl=5
