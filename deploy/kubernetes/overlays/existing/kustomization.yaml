# For a Kafka and a PostgreSQL that you already run. Copy this folder, and edit the values below.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: maas
resources:
  - ../../base
  - network-policies.yaml
images:
  - name: maas
    newName: registry.example.com/maas
    newTag: 0.1.0
configMapGenerator:
  - name: maas-settings
    behavior: merge
    literals:
      - MAAS_AUTH_ISSUER=https://login.example.com
      - MAAS_AUTH_AUDIENCE=maas
      # Both certificates are checked against ca.crt in the secret maas-tls.
      - MAAS_KAFKA_BOOTSTRAP_SERVERS=kafka.example.com:9093
      - MAAS_KAFKA_TLS=true
      - MAAS_DATABASE_URL=jdbc:postgresql://postgres.example.com:5432/maas?sslmode=verify-full&sslrootcert=/secrets/tls/ca.crt
