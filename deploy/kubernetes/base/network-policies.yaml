# Everything is closed to the pods of maas, but for name look-ups and what other policies open.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-closed
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: maas}
  policyTypes: [Ingress, Egress]
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
---
# The services call each other, send traces to a collector, and Prometheus reads their metrics.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-servers
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: maas, app.kubernetes.io/component: server}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: maas, app.kubernetes.io/component: server}
        - namespaceSelector:
            matchLabels: {maas/monitoring: "true"}
      ports:
        - port: 9000
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/part-of: maas, app.kubernetes.io/component: server}
      ports:
        - port: 9000
    - to:
        - podSelector: {}
        - namespaceSelector:
            matchLabels: {maas/monitoring: "true"}
      ports:
        - port: 4318
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: maas-clients
spec:
  podSelector:
    matchExpressions:
      - key: app.kubernetes.io/name
        operator: In
        values: [maas-orchestrator, maas-quotes, maas-pricing]
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {maas/client: "true"}
      ports:
        - port: 9000
