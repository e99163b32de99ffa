# These open the ports of Kafka and PostgreSQL to any address. Add `to` to narrow them to yours.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-to-kafka
spec:
  podSelector:
    matchLabels: {maas/uses-kafka: "true"}
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 9093
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-to-postgres
spec:
  podSelector:
    matchLabels: {maas/uses-database: "true"}
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
