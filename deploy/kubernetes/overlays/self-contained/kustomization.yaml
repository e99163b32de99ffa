# The services with one Kafka broker and one PostgreSQL of their own. Neither is replicated.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: maas
resources:
  - ../../base
  - kafka.yaml
  - postgres.yaml
labels:
  - pairs:
      app.kubernetes.io/part-of: maas
    includeTemplates: true
images:
  - name: maas
    newTag: 0.1.0
configMapGenerator:
  - name: maas-settings
    behavior: merge
    literals:
      # The issuer of the tokens that trial-secrets signs.
      - MAAS_AUTH_ISSUER=maas-trial
      - MAAS_AUTH_AUDIENCE=maas
      - MAAS_KAFKA_BOOTSTRAP_SERVERS=maas-kafka:9092
      - MAAS_DATABASE_URL=jdbc:postgresql://maas-postgres:5432/maas
  - name: maas-broker
    files:
      - server.properties
