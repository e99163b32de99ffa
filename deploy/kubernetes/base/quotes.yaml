# Orchestrators that only quote. Planners' work never reaches them, and they outlast the database.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: maas-quotes
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: maas-quotes}
  template:
    metadata:
      labels: {app.kubernetes.io/name: maas-quotes}
    spec:
      containers:
        - name: server
          args: [orchestrator/quarkus-run.jar]
          env:
            - {name: MAAS_QUOTES_ONLY, value: "true"}
          resources:
            requests: {cpu: 250m, memory: 2Gi}
            limits: {memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: maas-quotes
spec:
  selector: {app.kubernetes.io/name: maas-quotes}
  ports:
    - {name: grpc, port: 9000, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: maas-quotes
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: maas-quotes}
